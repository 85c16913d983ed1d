using EegMl.Core;

namespace EegMl.Signals;

/// <summary>One recording as <see cref="Inspection"/> found it, with the standard deviation of each of its channels.</summary>
internal sealed record InspectedRecording(RecordingEntry Entry, RecordingSummary Summary, IReadOnlyList<double> StdMicrovolts, IReadOnlyList<string> Warnings);

/// <summary>What is in a data set, and what looks wrong with it as a whole.</summary>
internal sealed record Inspection(IReadOnlyList<InspectedRecording> Recordings, IReadOnlyList<string> Warnings)
{
    private const double TimesTypicalSpread = 10;

    public static Inspection Of(Dataset dataset, Action<string>? skipped)
    {
        var recordings = dataset.Visit(Inspect, skipped).Select(visited => visited.Value).ToList();
        var (summaries, warnings) = (recordings.ConvertAll(recording => recording.Summary), new List<string>());
        if (summaries.Count > 1)
        {
            warnings.AddRange(RecordingSummary.Copies(summaries)
                .Select(pair => $"{summaries[pair.First].Path} and {summaries[pair.Second].Path} hold the same signal, in whole or in part. Keep one."));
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

    private static InspectedRecording Inspect(RecordingEntry entry, Recording recording)
    {
        var (eeg, spreads) = (recording.EegIndices(), recording.Samples.Select(ChannelStatistics.StandardDeviation).ToArray());
        var summary = RecordingSummary.Of(recording);
        if (eeg.Length == 0 || summary.FlatChannels.Count == eeg.Length)
        {
            return new(entry, summary, spreads, recording.Warn($"has no EEG channel{(eeg.Length == 0 ? "" : " that is not flat")}.").Warnings);
        }

        var typical = eeg.Select(index => spreads[index]).Where(spread => spread > 0).Order().ToArray() is var live ? live[live.Length / 2] : 0;
        var loud = eeg.Where(index => spreads[index] > TimesTypicalSpread * typical).Select(index => recording.Channels[index].Name).ToList();
        recording = MissingSignal.FenceOff(recording.Pick(eeg));
        recording = loud.Count == 0
            ? recording
            : recording.Warn($"has channels over {TimesTypicalSpread} times as large as its others: {Spelling.List(loud)}.");
        return new(entry, summary, spreads, recording.Warnings);
    }
}
