using System.Runtime.CompilerServices;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>
/// Sample or approximate entropy: how seldom two runs of 2 samples that match go on to match in a third. Samples match
/// within 0.2 standard deviations. Sample entropy is log(pairs of 2) − log(pairs of 3), where no count is taken as less
/// than one pair. Approximate entropy is the same difference of the mean log share of runs that match a run, itself
/// included.
/// </summary>
internal sealed class TemplateEntropy(int samples, bool approximate) : IChannelMeasure
{
    private const float Tolerance = 0.2f;

    /// <summary>The graph compares this many runs with all others at once, which bounds its memory.</summary>
    private const int RunsAtOnce = 64;

    /// <summary>The runs of 2 samples. Sample entropy counts only those that have a third.</summary>
    private int Twos => samples - (approximate ? 1 : 2);

    private int Threes => samples - 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Compute<T>(Span<T> signal)
        where T : unmanaged, IPack<T>
    {
        PackMath.Centre(signal);
        var radius =
            T.Of(Tolerance) * T.Sqrt((PackMath.Dot<T>(signal, signal) / T.Of(samples - 1)) + T.Of(Power.Floor));
        using Rented<T> near = new(samples), twos = new(Twos), threes = new(Threes);
        twos.Span.Fill(T.Of(1));
        threes.Span.Fill(T.Of(1));
        for (var lag = 1; lag < Twos; lag++)
        {
            var matches = near.Span[..^lag];
            var later = signal[lag..];
            for (var t = 0; t < matches.Length; t++)
            {
                // 1 where |later − signal| ≤ radius and 0 elsewhere, without a branch.
                var distance = T.CopySign(later[t] - signal[t], T.Of(1));
                matches[t] = T.CopySign(T.Of(0.5f), radius - distance) + T.Of(0.5f);
            }

            Lengthen(matches, lag, twos.Span);
            Lengthen(matches, lag, threes.Span);
        }

        // Comparisons turn NaN into "no match". Adding 0 times the radius keeps the result NaN for such a signal.
        return Total<T>(twos.Span) - Total<T>(threes.Span) + (radius * T.Of(0));
    }

    public Value Write(Value channels)
    {
        var centred = channels.Centred(2);
        var variance = ((centred * centred).Sum(2, keep: true) * (1.0 / (samples - 1))) + Power.Floor;
        var radius = variance.Apply("Sqrt") * Tolerance;
        var column = centred.Reshape(0, samples, 1);
        var twos = new List<Value>();
        var threes = new List<Value>();
        for (var first = 0; first < Twos; first += RunsAtOnce)
        {
            var distances = (column.Slice(1, first, first + RunsAtOnce + 2) - centred).Apply("Abs");
            var near = channels.Graph.Op("LessOrEqual", [distances, radius]).ToSingle();
            var rows = Math.Min(RunsAtOnce, Twos - first);
            var two = near.Slice(1, 0, rows).Slice(2, 0, Twos) * near.Slice(1, 1, rows + 1).Slice(2, 1, Twos + 1);
            twos.Add(two.Sum(2));
            rows = Math.Min(RunsAtOnce, Threes - first);
            if (rows > 0)
            {
                threes.Add((two.Slice(1, 0, rows).Slice(2, 0, Threes) * near.Slice(1, 2, rows + 2).Slice(2, 2, samples))
                    .Sum(2));
            }
        }

        return Total(Value.Concat(twos, 1), Twos) - Total(Value.Concat(threes, 1), Threes) + (radius.Reshape(-1) * 0);
    }

    /// <summary>
    /// Turns the matches of runs into those of runs that are a sample longer, and counts each for both runs.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Lengthen<T>(Span<T> matches, int lag, Span<T> counts)
        where T : unmanaged, IPack<T>
    {
        var later = counts[lag..];
        for (var t = 0; t < later.Length; t++)
        {
            var match = matches[t] *= matches[t + 1];
            counts[t] += match;
            later[t] += match;
        }

        // Sample entropy's last run of 2 is not counted, but the last run of 3 ends in it.
        if (later.Length + 1 < matches.Length)
        {
            matches[later.Length] *= matches[later.Length + 1];
        }
    }

    private T Total<T>(ReadOnlySpan<T> counts)
        where T : unmanaged, IPack<T>
    {
        var runs = T.Of(counts.Length);
        if (!approximate)
        {
            return T.Log(T.Max(PackMath.Sum(counts) - runs, T.Of(2)));
        }

        T sum = default;
        foreach (var count in counts)
        {
            sum += T.Log(count / runs);
        }

        return sum / runs;
    }

    private Value Total(Value counts, int runs) => approximate
        ? (counts * (1.0 / runs)).Apply("Log").Mean(1)
        : (counts.Sum(1) + -runs).AtLeast(2).Apply("Log");
}
