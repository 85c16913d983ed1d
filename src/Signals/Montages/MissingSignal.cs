using EegMl.Core;

namespace EegMl.Signals;

/// <summary>Keeps what is not signal away from filters and windows, and says so.</summary>
internal static class MissingSignal
{
    /// <summary>
    /// Flat channels become zero. Where any other channel is missing, or all stand still together, the samples become a stretch of zeros
    /// between two breaks, so that the rest keep their times. A sound recording is returned as it is.
    /// </summary>
    public static Recording FenceOff(Recording recording)
    {
        var flat = recording.Samples.Select(channel => ChannelStatistics.IsFlat(channel)).ToArray();
        var live = recording.Samples.Where((_, index) => !flat[index]).ToList();
        if (live.Count == 0)
        {
            var names = Spelling.List(recording.Channels.Select(channel => channel.Name));
            throw new BadInputException(
                $"{recording.Path} has no signal: {names} are flat or missing throughout. Choose other channels, or leave the file out.");
        }

        if (flat.Contains(true))
        {
            recording = (recording with { Samples = [.. recording.Samples.Select((channel, index) => flat[index] ? new float[channel.Length] : channel)] })
                .Warn($"has flat channels: {Spelling.List(recording.Channels.Where((_, index) => flat[index]).Select(channel => channel.Name))}.");
        }

        recording = Find(live, recording.RateHz) is { } missing ? Fence(recording, missing) : recording;
        var stretches = recording.LiveStretches().ToList();
        var stalled = recording.Channels.Where((_, index) => !flat[index] && ChannelStatistics.FlatRuns(recording.Samples[index], recording.RateHz).Any(IsLive))
            .Select(channel => channel.Name).ToList();
        return stalled.Count == 0
            ? recording
            : recording.Warn($"has channels that stand still for a second or more, as if loose or saturated: {Spelling.List(stalled)}.");

        bool IsLive((int Start, int End) run) =>
            stretches.Exists(stretch => Math.Min(run.End, stretch.Start + stretch.Length) - Math.Max(run.Start, stretch.Start) >= recording.RateHz);
    }

    private static bool[]? Find(List<float[]> live, double rateHz)
    {
        bool[]? missing = null;
        foreach (var channel in live.Where(channel => ChannelStatistics.CountMissing(channel) > 0))
        {
            missing ??= new bool[channel.Length];
            for (var i = 0; i < channel.Length; i++)
            {
                missing[i] |= ChannelStatistics.IsMissing(channel[i]);
            }
        }

        var still = ChannelStatistics.FlatRuns(live[0], rateHz).ToList();
        foreach (var channel in live.Skip(1))
        {
            still = [.. still.SelectMany(run => ChannelStatistics.FlatRuns(channel[run.Start..run.End], rateHz)
                .Select(part => (run.Start + part.Start, run.Start + part.End)))];
        }

        still.ForEach(run => (missing ??= new bool[live[0].Length]).AsSpan(run.Start..run.End).Fill(true));
        return missing;
    }

    private static Recording Fence(Recording recording, bool[] missing)
    {
        var edges = Enumerable.Range(1, missing.Length - 1).Where(i => missing[i] != missing[i - 1]);
        var fenced = recording with
        {
            Samples = [.. recording.Samples.Select(channel => channel.ToArray())],
            Breaks = [.. recording.Breaks.Union(edges).Order()],
        };
        var gaps = fenced.Stretches().Where(stretch => missing[stretch.Start]).ToList();
        foreach (var channel in fenced.Samples)
        {
            gaps.ForEach(gap => Array.Clear(channel, gap.Start, gap.Length));
        }

        var (seconds, first) = (gaps.Sum(gap => gap.Length) / recording.RateHz, gaps[0].Start / recording.RateHz);
        return (fenced with { MissingStretches = recording.MissingStretches.Concat(gaps.Select(gap => gap.Start)).ToHashSet() })
            .Warn($"has no signal for {seconds:0.###} s of {recording.Length / recording.RateHz:0.#} s, first at {first:0.##} s: no window covers it.");
    }
}
