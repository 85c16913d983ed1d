using System.Globalization;
using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;

namespace EegMl.Scoring;

/// <summary>The threshold for probes of at least this many windows.</summary>
/// <param name="Windows">The length of the probes that it was set on.</param>
/// <param name="Score">The lowest score that is a match.</param>
/// <param name="Deviation">The standard deviation of a normal distribution with the upper tail of impostors' scores at that length.</param>
internal sealed record Threshold(int Windows, double Score, double Deviation);

/// <summary>Thresholds that gave a chosen false match rate in validation, by rising probe length.</summary>
internal sealed record Thresholds(double FalseMatchRate, Threshold[] Steps)
{
    /// <summary>
    /// How many ordered pairs of an impostor and a victim they were set on. The windows of one pair err together, so this is what bounds their precision.
    /// </summary>
    public int Pairs { get; init; }

    /// <summary>Whether they were set on people whom the model was trained on.</summary>
    public bool OnKnownPeople { get; init; }

    /// <summary>Why the rate is not to be relied on, if that is known.</summary>
    public IEnumerable<string> Caveats()
    {
        if (OnKnownPeople)
        {
            yield return "The model's thresholds were set on people whom it was trained on, so strangers will be accepted far more often. "
                + "Train without --validate, or let it name whole people.";
        }
        else if (Pairs * FalseMatchRate < 1)
        {
            yield return string.Create(CultureInfo.InvariantCulture,
                $"The model's thresholds were set on {Pairs} pairs of people, too few to promise a false match rate of {FalseMatchRate:0.####%}. ")
                + "Expect true claims to be rejected often, too. Train on more people.";
        }
    }

    /// <summary>A length with too few comparisons to see so low a rate gets no step of its own. Single windows always get one.</summary>
    /// <param name="validation">The comparisons of the people who were held out.</param>
    /// <param name="pairs">How many different ordered pairs of people those are.</param>
    /// <param name="falseMatchRate">The share of impostors to accept.</param>
    public static Thresholds Calibrate(IReadOnlyList<ScoreTable> validation, int pairs, double falseMatchRate)
    {
        float[] pairMeans = [.. validation.SelectMany(table => table.ImpostorMeans)];
        var margin = TensorPrimitives.StdDev<float>(pairMeans) * Doubt(pairs / 2, falseMatchRate);
        var steps = ScoreTable.Lengths(validation)
            .Select(windows => (Windows: windows, Curve: ErrorCurve.Of([.. validation.Select(table => table.Pool(windows))])))
            .TakeWhile(length => length.Windows == 1 || length.Curve.ImpostorCount * falseMatchRate >= 1)
            .Select(length => Step(length.Windows, length.Curve, falseMatchRate))
            .Select(step => step with { Score = step.Score + margin });
        return new Thresholds(falseMatchRate, [.. steps]) { Pairs = pairs };
    }

    /// <summary>
    /// The threshold for a probe of this length. A mean of more windows scatters less, so the step below errs on the safe side.
    /// A search among several <paramref name="candidates"/> gives a stranger that many chances, and each gets its share of the rate.
    /// </summary>
    public double For(int windows, int candidates = 1)
    {
        var step = Steps.Last(step => step.Windows <= Math.Max(windows, 1));
        return Stricter(step.Score, step.Deviation, FalseMatchRate, FalseMatchRate / candidates);
    }

    private static Threshold Step(int windows, ErrorCurve curve, double rate)
    {
        var rare = Math.Clamp(10.0 / curve.ImpostorCount, 0.001, 0.1);
        var common = Math.Min(100 * rare, 0.5);
        var deviation = (curve.Threshold(rare) - curve.Threshold(common)) / Stricter(0, 1, common, rare);

        // The highest impostor stands for this rate. Beyond it, the normal tail is all there is to go on.
        var seen = 1.0 / (curve.ImpostorCount + 1);
        return new Threshold(windows, Stricter(curve.Threshold(rate), deviation, Math.Max(seen, rate), rate), deviation);
    }

    /// <summary>
    /// How many deviations higher the next pair of people may score than so few pairs suggest: Student's prediction bound, less the normal one.
    /// At 1% it is 1.3 for 6 pairs, 0.2 for 28 and 0.005 for 1,000.
    /// </summary>
    private static double Doubt(int independentPairs, double rate)
    {
        // Math.NET looks for a quantile no farther out than 800.
        const double Farthest = 700;
        var count = Math.Max(2, independentPairs);
        var quantile = -StudentT.InvCDF(0, 1, count - 1, Math.Clamp(rate, StudentT.CDF(0, 1, count - 1, -Farthest), 0.5));
        return Math.Max(0, (quantile * Math.Sqrt(1 + (1.0 / count))) + Normal.InvCDF(0, 1, rate));
    }

    private static double Stricter(double score, double deviation, double from, double to) =>
        score + (deviation * (Normal.InvCDF(0, 1, from) - Normal.InvCDF(0, 1, to)));
}
