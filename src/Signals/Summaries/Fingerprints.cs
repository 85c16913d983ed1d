using System.IO.Hashing;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EegMl.Signals;

/// <summary>
/// Marks by which a copy of a signal is known after cropping, rescaling or saving in another format. A mark is taken at
/// each peak that is the highest for half a second on both sides, so cropping does not move it. It hashes only the rank
/// order of the samples that follow, so gain and offset do not change it.
/// </summary>
internal static class Fingerprints
{
    // A mark hashes half a second, thinned out to about this rate.
    private const double MarkRateHz = 128;
    private const int RunSamples = 64;
    private const int LeastTurns = 8;
    private const int MostMarks = 2048;
    private const int ChannelsByName = 3;

    /// <summary>
    /// Ascending. A long recording keeps its smallest, which a copy of any sizeable part of it keeps too.
    /// </summary>
    public static ulong[] Of(Recording recording, IReadOnlyList<int> liveChannels)
    {
        // The first channel in the file survives renaming, and the first by name survive reordering.
        var channels = liveChannels.OrderBy(index => recording.Channels[index].Name, StringComparer.OrdinalIgnoreCase)
            .Take(ChannelsByName)
            .Union(liveChannels.Take(1));
        var stride = (int)Math.Max(1, Math.Round(recording.RateHz / MarkRateHz));
        var marks = new HashSet<ulong>();
        foreach (var channel in channels)
        {
            marks.UnionWith(OfChannel(new TrackReader(recording.Tracks[channel]), stride));
        }

        ulong[] sorted = [.. marks];
        Array.Sort(sorted);
        return sorted[..Math.Min(sorted.Length, MostMarks)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static HashSet<ulong> OfChannel(TrackReader channel, int stride)
    {
        var marks = new HashSet<ulong>();
        var taken = 0;
        var reach = RunSamples * stride;
        for (var at = reach; at < channel.Length - reach;)
        {
            var around = channel.Slice(at - reach, (2 * reach) + 1);
            var ahead = 1;
            while (ahead <= reach && around[reach + ahead] <= around[reach])
            {
                ahead++;
            }

            var behind = 1;
            while (ahead > reach && behind <= reach && around[reach - behind] < around[reach])
            {
                behind++;
            }

            if (behind > reach && Mark(around[reach..], stride) is { } mark)
            {
                marks.Add(mark);
                taken++;
            }

            at += ahead;
        }

        // A calibration signal repeats itself, and would match every other recording of it.
        return 4 * marks.Count > 3 * taken ? marks : [];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong? Mark(ReadOnlySpan<float> from, int stride)
    {
        Span<float> run = stackalloc float[RunSamples];
        Span<byte> ranks = stackalloc byte[RunSamples];
        var turns = 0;
        var seen = 0UL;
        for (var i = 0; i < RunSamples; i++)
        {
            run[i] = from[i * stride];
            turns += i >= 2 && (run[i] > run[i - 1]) != (run[i - 1] > run[i - 2]) ? 1 : 0;
        }

        for (var i = 0; i < RunSamples; i++)
        {
            var below = Vector<int>.Zero;
            foreach (var others in MemoryMarshal.Cast<float, Vector<float>>(run))
            {
                below -= Vector.LessThan(others, new Vector<float>(run[i]));
            }

            ranks[i] = (byte)Vector.Sum(below);
            seen |= 1UL << ranks[i];
        }

        // Smooth or clipped runs have so few possible orders that strangers could share one.
        return turns >= LeastTurns && BitOperations.PopCount(seen) >= RunSamples / 4
            ? XxHash3.HashToUInt64(ranks)
            : null;
    }
}
