using EegMl.Core;

namespace EegMl.Signals;

/// <summary>Brings channels that span the same time at different rates to one rate.</summary>
internal static class MixedRates
{
    // Beyond this, a microphone or a force sensor would multiply the memory that the EEG takes.
    private const int MostTimesFasterThanEeg = 16;
    private const int MostTimesInterpolated = 256;

    public static bool AreIn(IReadOnlyList<RecordSignal> signals)
    {
        var first = signals.FirstOrDefault(signal => signal.HoldsSamples);
        return signals.Any(signal => signal.HoldsSamples && signal.SamplesPerRecord != first?.SamplesPerRecord);
    }

    /// <summary>
    /// Raises all channels to the rate of the fastest. Returns that rate, and sets the breaks from the records that
    /// follow a gap.
    /// </summary>
    public static double Unify(
        RecordingDraft draft, IReadOnlyList<RecordSignal> signals,
        int records, double recordSeconds, List<int> recordsAfterGaps)
    {
        var perRecord = AreIn(signals)
            ? RaiseAll(draft, recordSeconds, [0, .. recordsAfterGaps, records])
            : (int)signals.First(signal => signal.HoldsSamples).SamplesPerRecord;
        recordsAfterGaps.ForEach(record => draft.Breaks.Add(record * perRecord));
        return perRecord / recordSeconds;
    }

    /// <summary>
    /// Returns the samples in a record. <paramref name="edges"/> are the records at which stretches begin, and then
    /// their number.
    /// </summary>
    private static int RaiseAll(RecordingDraft draft, double recordSeconds, int[] edges)
    {
        var channels = draft.Channels;
        var eeg = channels.FindAll(channel => channel.Identify().Type == ChannelType.Eeg);
        var eegSamples = (eeg.Count > 0 ? eeg : channels).Max(channel => channel.Values.Length);
        var mostSamples = (long)MostTimesFasterThanEeg * eegSamples;
        var tooFast = channels.FindAll(channel => channel.Values.Length > mostSamples);
        if (channels.RemoveAll(tooFast.Contains) > 0)
        {
            draft.Warn($"""
                has channels sampled far faster than its EEG:
                {Spelling.List(tooFast.Select(channel => channel.Label))} left out.
                """);
        }

        var length = Limits.CheckSamples(draft.Path, channels.Count, channels.Max(channel => channel.Values.Length));
        var perRecord = length / edges[^1];
        var slow = Enumerable.Range(0, channels.Count).Where(i => channels[i].Values.Length < length).ToList();
        var raised = SampleTable.Allocate(draft.Path, slow.Count, length);
        foreach (var (i, result) in slow.Zip(raised))
        {
            Raise(channels[i], result, edges);
            channels[i] = channels[i] with { Values = result };
        }

        if (slow.Count > 0)
        {
            var labels = Spelling.List(slow.Select(i => channels[i].Label));
            draft.Warn($"has channels at different rates: {labels} resampled to {perRecord / recordSeconds:G6} Hz.");
        }

        return perRecord;
    }

    /// <summary>
    /// Codes, and readings as rare as a thermometer's, hold their value. Anything else is interpolated within each
    /// unbroken stretch.
    /// </summary>
    private static void Raise(StoredChannel channel, Track result, int[] edges)
    {
        var from = channel.Values.Length / edges[^1];
        var to = result.Length / edges[^1];
        if (channel.Identify().Type == ChannelType.Trigger || to / from > MostTimesInterpolated)
        {
            var reader = new TrackReader(channel.Values);
            var writer = new TrackWriter(result);
            for (var i = 0; i < result.Length; i++)
            {
                writer.Set(i, reader[(int)((long)i * from / to)]);
            }

            writer.Flush();
            return;
        }

        var resampler = new Resampler(from, to);
        foreach (var (start, end) in edges.Zip(edges.Skip(1)))
        {
            resampler.Apply(channel.Values, (start * from)..(end * from), result, (start * to)..(end * to));
        }
    }
}
