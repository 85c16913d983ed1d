using EegMl.Core;

namespace EegMl.Signals;

/// <summary>Brings channels that span the same time at different rates to one rate.</summary>
internal static class MixedRates
{
    // Beyond this, a microphone or a force sensor would multiply the memory that the EEG takes.
    private const int MostTimesFasterThanEeg = 16;
    private const int MostTimesInterpolated = 256;

    /// <summary>Raises all channels to the rate of the fastest. Returns that rate, and sets the breaks from the records that follow a gap.</summary>
    public static double Unify(RecordingDraft draft, int records, double recordSeconds, IReadOnlyList<int> recordsAfterGaps)
    {
        var channels = draft.Channels;
        var length = channels.Max(channel => channel.Values.Length);
        if (channels.Exists(channel => channel.Values.Length != length))
        {
            var eeg = channels.Where(channel => channel.Identify().Type == ChannelType.Eeg).Select(channel => channel.Values.Length).DefaultIfEmpty(length)
                .Max();
            var tooFast = channels.FindAll(channel => channel.Values.Length > (long)MostTimesFasterThanEeg * eeg);
            if (channels.RemoveAll(tooFast.Contains) > 0)
            {
                draft.Warn($"has channels sampled far faster than its EEG: {Spelling.List(tooFast.Select(channel => channel.Label))} left out.");
            }

            length = Limits.CheckSamples(draft.Path, channels.Count, channels.Max(channel => channel.Values.Length));
            var slow = Enumerable.Range(0, channels.Count).Where(i => channels[i].Values.Length < length).ToList();
            slow.ForEach(i => channels[i] = channels[i] with { Values = Raise(channels[i], length, [0, .. recordsAfterGaps, records]) });
            if (slow.Count > 0)
            {
                var labels = Spelling.List(slow.Select(i => channels[i].Label));
                draft.Warn($"has channels at different rates: {labels} resampled to {length / records / recordSeconds:G6} Hz.");
            }
        }

        draft.Breaks.AddRange(recordsAfterGaps.Select(record => record * (length / records)));
        return length / records / recordSeconds;
    }

    /// <summary>Codes, and readings as rare as a thermometer's, hold their value. Anything else is interpolated within each unbroken stretch.</summary>
    private static float[] Raise(StoredChannel channel, int length, int[] edges)
    {
        var (from, to, result) = (channel.Values.Length / edges[^1], length / edges[^1], new float[length]);
        if (channel.Identify().Type == ChannelType.Trigger || to / from > MostTimesInterpolated)
        {
            for (var i = 0; i < length; i++)
            {
                result[i] = channel.Values[(long)i * from / to];
            }

            return result;
        }

        var resampler = new Resampler(from, to);
        foreach (var (start, end) in edges.Zip(edges.Skip(1)))
        {
            resampler.Apply(channel.Values.AsSpan((start * from)..(end * from)), result.AsSpan((start * to)..(end * to)));
        }

        return result;
    }
}
