using System.Numerics;
using System.Runtime.CompilerServices;
using EegMl.Core;

namespace EegMl.Features;

/// <summary>One minus the overlap of two normal densities, in closed form.</summary>
internal static class Separation
{
    private const int VectorsInTask = 8;

    /// <summary>
    /// The mean over all pairs inside each family, for each element. Null if there is no pair. One spectrum is no
    /// density, and is left out.
    /// </summary>
    public static float[]? Mean(Densities[][] families)
    {
        families = [.. families.Select(family => Array.FindAll(family, member => member.Count > 1))
            .Where(family => family.Length > 1)];
        if (families.Length == 0)
        {
            return null;
        }

        var size = families[0][0].Means.Length;
        var lanes = Vector<float>.Count;
        var pairs = families.Sum(family => family.Length * (family.Length - 1f) / 2);
        var tasks = Enumerable.Range(0, (size + lanes - 1) / lanes).Chunk(VectorsInTask).ToArray();
        var result = new float[size + lanes];
        Workers.For(tasks.Length, () => new Normal[families.Max(family => family.Length)], (task, normals) =>
        {
            foreach (var vector in tasks[task])
            {
                var sum = Vector<float>.Zero;
                foreach (var family in families)
                {
                    for (var i = 0; i < family.Length; i++)
                    {
                        normals[i] = Normal.Load(family[i], vector * lanes);
                        sum += SumAgainst(normals[i], normals.AsSpan(0, i));
                    }
                }

                (sum / pairs).CopyTo(result, vector * lanes);
            }
        });
        return result[..size];
    }

    /// <summary>
    /// The sum of one density's separations from the others. With z in units of the narrower of two, r the ratio of
    /// their widths, and δ the distance of their means in units of the wider, they cross where
    /// z² − (r·z − δ)² = −2 ln r. The separation is the area between the two curves, from one root to the other.
    /// </summary>
    private static Vector<float> SumAgainst(in Normal a, ReadOnlySpan<Normal> others)
    {
        var sum = Vector<float>.Zero;
        foreach (ref readonly var b in others)
        {
            // Equal widths cross only once. With r at most 0.9999, and so −2 ln r at least 0.0002, there is always a
            // second root, far out where it adds nothing.
            var perWide = Vector<float>.One / Vector.MaxNative(a.Deviation, b.Deviation);
            var ratio = Vector.MinNative(
                Vector.MinNative(a.Deviation, b.Deviation) * perWide, new Vector<float>(0.9999f));
            var shift = Vector.Abs(a.Mean - b.Mean) * perWide;
            var constant = (shift * shift)
                + Vector.MaxNative(Vector.Abs(a.LogVariance - b.LogVariance), new Vector<float>(0.0002f));
            var square = Vector<float>.One - (ratio * ratio);
            var q = (ratio * shift) + Vector.SquareRoot((ratio * ratio * shift * shift) + (square * constant));
            var (low, high) = (-q / square, constant / q);
            sum += Area(high) - Area(low) - Area((ratio * high) - shift) + Area((ratio * low) - shift);
        }

        return sum;
    }

    /// <summary>
    /// The area under the standard normal from 0 to z, within 2.5e-4 (Abramowitz and Stegun 26.2.18).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Area(Vector<float> z)
    {
        var x = Vector.MinNative(Vector.Abs(z), new Vector<float>(20));
        var p = Vector<float>.One
            + (x * (new Vector<float>(0.196854f)
                + (x * (new Vector<float>(0.115194f) + (x * (new Vector<float>(0.000344f) + (x * 0.019527f)))))));
        p *= p;
        return Vector.CopySign((Vector<float>.One - (Vector<float>.One / (p * p))) * 0.5f, z);
    }

    private readonly record struct Normal(Vector<float> Mean, Vector<float> Deviation, Vector<float> LogVariance)
    {
        public static Normal Load(Densities densities, int first)
        {
            // The floor gives a flat channel a width.
            var mean = Lanes(densities.Means, first);
            var variance = Vector.Max(
                Lanes(densities.Variances, first), (mean * mean * 1e-6f) + new Vector<float>(1e-12f));
            return new Normal(mean, Vector.SquareRoot(variance), Vector.Log(variance));
        }

        private static Vector<float> Lanes(float[] values, int first)
        {
            Span<float> lanes = stackalloc float[Vector<float>.Count];
            values.AsSpan(first, Math.Min(lanes.Length, values.Length - first)).CopyTo(lanes);
            return new Vector<float>(lanes);
        }
    }
}
