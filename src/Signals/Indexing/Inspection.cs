using EegMl.Core;

namespace EegMl.Signals;

/// <summary>What is in a data set, and what looks wrong with it as a whole.</summary>
internal sealed record Inspection(IReadOnlyList<InspectedRecording> Recordings, IReadOnlyList<string> Warnings)
{
    private const double TimesTypicalSpread = 10;

    /// <summary>
    /// The values in each column that the events have from their tables. Any of them can be the target.
    /// </summary>
    public ILookup<string, string> EventColumns => Recordings.SelectMany(recording => recording.Summary.Events)
        .SelectMany(item => item.Columns?.AsEnumerable() ?? []).ToLookup(cell => cell.Key, cell => cell.Value);

    public static Inspection Of(Dataset dataset, Action<string>? skipped)
    {
        Func<Recording, RecordingSummary> summarise = dataset.Entries.Count > 1
            ? RecordingSummary.Of
            : RecordingSummary.Alone;
        var visited = dataset.Visit((entry, recording) => Inspect(entry, recording, summarise(recording)), skipped);
        var recordings = new List<InspectedRecording>();
        foreach (var (_, inspected) in visited)
        {
            recordings.Add(inspected);
        }

        var summaries = recordings.ConvertAll(recording => recording.Summary);
        var warnings = new List<string>();
        if (summaries.Count > 1)
        {
            warnings.AddRange(RecordingSummary.Copies(summaries).Select(pair =>
                $"{summaries[pair.First].Path} and {summaries[pair.Second].Path} hold the same signal, "
                + "in whole or in part. Keep one."));
            try
            {
                Montage.Choose(summaries, null, null, warnings.Add);
            }
            catch (BadInputException error)
            {
                warnings.Add(error.Message);
            }
        }

        return new Inspection(recordings, warnings);
    }

    private static InspectedRecording Inspect(RecordingEntry entry, Recording recording, RecordingSummary summary)
    {
        var spreads = new double[recording.Channels.Count];
        var liveSpreads = new List<double>();
        using var step = WorkStep.Begin($"Checking {Path.GetFileName(recording.Path)}", spreads.Length + 1);
        foreach (var (index, track) in recording.Tracks.Index())
        {
            spreads[index] = ChannelStatistics.StandardDeviation(track);
            step?.Advance();
            if (recording.Channels[index].Type == ChannelType.Eeg && spreads[index] > 0)
            {
                liveSpreads.Add(spreads[index]);
            }
        }

        var eeg = recording.EegIndices();
        if (liveSpreads.Count == 0)
        {
            return new(entry, summary, spreads,
                recording.Warn($"has no EEG channel{(eeg.Length == 0 ? "" : " that is not flat")}.").Warnings);
        }

        var limit = TimesTypicalSpread * Quantile.Median(liveSpreads);
        var loud = recording.Channels
            .Where((channel, index) => channel.Type == ChannelType.Eeg && spreads[index] > limit)
            .Select(channel => channel.Name);
        var fenced = OffHead.Check(MissingSignal.FenceOff(recording.Pick(eeg)));
        fenced = loud.Any()
            ? fenced.Warn(
                $"has channels over {TimesTypicalSpread} times as large as its others: {Spelling.List(loud)}.")
            : fenced;
        return new(entry, summary, spreads, fenced.Warnings);
    }
}
