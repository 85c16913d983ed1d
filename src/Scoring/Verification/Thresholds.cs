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
    /// How many pairs of an impostor and a victim they were set on. The windows of one pair err together, so this is what bounds their precision.
    /// </summary>
    public int Pairs { get; init; }

    /// <summary>Whether they were set on people whom the model was trained on.</summary>
    public bool OnKnownPeople { get; init; }

    public static int PairsIn(IEnumerable<ScoreTable> tables) => tables.Sum(table => table.Scores.Columns * (table.Scores.Columns - 1));

    /// <summary>Why the rate is not to be relied on, if that is known.</summary>
    public IEnumerable<string> Caveats() =>
        OnKnownPeople
            ? ["The model was trained on too few people to hold any out, so its thresholds were set on those same people. Strangers will be accepted more often."]
        : Pairs * FalseMatchRate < 1 ? [FormattableString.Invariant(
            $"The model's thresholds were set on {Pairs} pairs of people, too few to promise a false match rate of {FalseMatchRate:0.####%}. Train on more people.")]
        : [];

    /// <summary>A length with too few comparisons to see so low a rate gets no step of its own. Single windows always get one.</summary>
    public static Thresholds Calibrate(IReadOnlyList<ScoreTable> validation, double falseMatchRate)
    {
        var steps = ScoreTable.Lengths(validation)
            .Select(windows => (Windows: windows, Curve: ErrorCurve.Of([.. validation.Select(table => table.Pool(windows))])))
            .TakeWhile(step => step.Windows == 1 || step.Curve.ImpostorCount * falseMatchRate >= 1);
        return new Thresholds(falseMatchRate, [.. steps.Select(step => Step(step.Windows, step.Curve, falseMatchRate))]) { Pairs = PairsIn(validation) };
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

    private static double Stricter(double score, double deviation, double from, double to) =>
        score + (deviation * (Normal.InvCDF(0, 1, from) - Normal.InvCDF(0, 1, to)));
}
