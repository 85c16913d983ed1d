using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace EegMl.AutoML;

/// <summary>Two-sided tests of paired differences, and corrections for making several.</summary>
internal static class PairedTests
{
    /// <summary>The level below which a corrected p-value counts as a clear difference.</summary>
    public const double Level = 0.05;

    /// <summary>With fewer pairs, no permutation test can reach <see cref="Level"/>.</summary>
    public const int LeastPairs = 6;

    private const int Draws = 1 << 14;

    /// <summary>
    /// The share of sign flips whose mean lies as far from zero. All flips are counted where they are few, and a sample
    /// of them otherwise.
    /// </summary>
    public static double Permutation(IReadOnlyList<double> differences, int seed)
    {
        double[] values = [.. differences.Where(value => value != 0)];
        var bar = Math.Abs(values.Sum()) - (1e-12 * values.Sum(Math.Abs));
        var exact = values.Length <= int.Log2(Draws);
        var draws = exact ? 1 << values.Length : Draws;
        var random = new Random(seed);
        var count = 0;
        for (var draw = 0; draw < draws; draw++)
        {
            var sum = 0.0;
            var bits = (long)draw;
            for (var i = 0; i < values.Length; i++, bits >>= 1)
            {
                bits = !exact && i % 32 == 0 ? random.NextInt64() : bits;
                sum += values[i] * (1 - (2 * (bits & 1)));
            }

            count += Math.Abs(sum) >= bar ? 1 : 0;
        }

        // The observed signs count as one more draw, so that a sampled p-value is never zero (Phipson and Smyth 2010).
        return exact ? (double)count / draws : (count + 1.0) / (draws + 1);
    }

    public static double StudentT(IReadOnlyList<double> differences)
    {
        var mean = differences.Mean();
        var error = StandardError(differences);
        return error > 1e-12
            ? 2 * MathNet.Numerics.Distributions.StudentT.CDF(0, 1, differences.Count - 1, -Math.Abs(mean / error))
            : Math.Abs(mean) > 1e-12 ? 0 : 1;
    }

    /// <summary>Half the width of the 95% interval of the mean.</summary>
    public static double Margin(IReadOnlyList<double> differences) =>
        MathNet.Numerics.Distributions.StudentT.InvCDF(0, 1, differences.Count - 1, 0.975) * StandardError(differences);

    /// <summary>Holm's step-down correction, in the order given.</summary>
    public static double[] Holm(IReadOnlyList<double> pValues)
    {
        var corrected = new double[pValues.Count];
        var highest = 0.0;
        foreach (var (rank, index) in Enumerable.Range(0, pValues.Count).OrderBy(i => pValues[i]).Index())
        {
            corrected[index] = highest = Math.Min(1, Math.Max(highest, (pValues.Count - rank) * pValues[index]));
        }

        return corrected;
    }

    /// <summary>
    /// One-way repeated-measures analysis of variance, with paired t-tests under Bonferroni's correction.
    /// <paramref name="scores"/> is [level][unit].
    /// </summary>
    public static Anova RepeatedMeasures(
        string factor, IReadOnlyList<string> levels, IReadOnlyList<double[]> scores, string unit)
    {
        var count = scores.Count;
        var units = scores[0].Length;
        var grand = scores.Average(level => level.Average());
        var byLevel = scores.Select(level => level.Average()).ToArray();
        var byUnit = Enumerable.Range(0, units).Select(i => scores.Average(level => level[i])).ToArray();
        var (degrees, errorDegrees) = (count - 1, (count - 1) * (units - 1));
        var effect = units * byLevel.Sum(mean => Math.Pow(mean - grand, 2)) / degrees;
        var residuals = scores.SelectMany(
            (own, level) => own.Select((score, i) => score - byLevel[level] - byUnit[i] + grand));
        var error = residuals.Sum(residual => residual * residual) / errorDegrees;
        var f = effect < 1e-20 ? 0 : effect / Math.Max(error, 1e-20);
        var pairs = from first in Enumerable.Range(0, count)
                    from second in Enumerable.Range(first + 1, count - first - 1)
                    select Pair(first, second);
        var p = 1 - FisherSnedecor.CDF(degrees, errorDegrees, f);
        return new Anova(factor, unit, units, f, degrees, errorDegrees, p, [.. pairs]);

        // Bonferroni's correction multiplies by the number of pairs.
        LevelPair Pair(int first, int second)
        {
            double[] differences = [.. scores[first].Zip(scores[second], (a, b) => a - b)];
            var corrected = Math.Min(1, StudentT(differences) * count * degrees / 2);
            return new LevelPair(levels[first], levels[second], differences.Average(), corrected);
        }
    }

    public static string Format(double p) => p < 0.001 ? "p < 0.001" : FormattableString.Invariant($"p = {p:0.000}");

    private static double StandardError(IReadOnlyList<double> values) =>
        values.StandardDeviation() / Math.Sqrt(values.Count);
}
