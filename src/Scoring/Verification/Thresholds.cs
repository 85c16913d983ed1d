using MathNet.Numerics.Distributions;

namespace EegMl.Scoring;

/// <summary>The threshold for probes of at least this many windows.</summary>
/// <param name="Windows">The length of the probes that it was set on.</param>
/// <param name="Score">The lowest score that is a match.</param>
/// <param name="Deviation">The standard deviation of impostors' scores at that length.</param>
internal sealed record Threshold(int Windows, double Score, double Deviation);

/// <summary>Thresholds that gave a chosen false match rate in validation, by rising probe length.</summary>
internal sealed record Thresholds(double FalseMatchRate, Threshold[] Steps)
{
    /// <summary>How many pairs of an impostor and a victim they were set on. The windows of one pair err together, so this is what bounds their precision.</summary>
    public int Pairs { get; init; }

    /// <summary>Whether they were set on people whom the model was trained on.</summary>
    public bool OnKnownPeople { get; init; }

    public static int PairsIn(IEnumerable<ScoreTable> tables) => tables.Sum(table => table.Scores.Columns * (table.Scores.Columns - 1));

    /// <summary>Why the rate is not to be relied on, if that is known.</summary>
    public IEnumerable<string> Caveats() =>
        OnKnownPeople ? ["The model was trained on too few people to hold any out, so its thresholds were set on those same people. Strangers will be accepted more often."]
        : Pairs * FalseMatchRate < 1 ? [FormattableString.Invariant(
            $"The model's thresholds were set on {Pairs} pairs of people, too few to promise a false match rate of {FalseMatchRate:0.####%}. Train on more people.")]
        : [];

    public static Thresholds Calibrate(IReadOnlyList<ScoreTable> validation, double falseMatchRate) =>
        new(falseMatchRate, [.. ScoreTable.Lengths(validation).Select(windows =>
        {
            var curve = ErrorCurve.Of([.. validation.Select(table => table.Pool(windows))]);
            var score = curve.Threshold(falseMatchRate);

            // Too few comparisons to see so low a rate: go on along a normal tail, from the rate that the highest impostor stands for.
            var seen = 1.0 / (curve.ImpostorCount + 1);
            return new Threshold(windows, falseMatchRate < seen ? Stricter(score, curve.ImpostorDeviation, seen, falseMatchRate) : score, curve.ImpostorDeviation);
        })])
        { Pairs = PairsIn(validation) };

    /// <summary>
    /// The threshold for a probe of this length. A mean of more windows scatters less, so the step below errs on the safe side.
    /// A search among several <paramref name="candidates"/> gives a stranger that many chances, and each gets its share of the rate.
    /// </summary>
    public double For(int windows, int candidates = 1)
    {
        var step = Steps.Last(step => step.Windows <= Math.Max(windows, 1));
        return Stricter(step.Score, step.Deviation, FalseMatchRate, FalseMatchRate / candidates);
    }

    private static double Stricter(double score, double deviation, double from, double to) => score + (deviation * (Normal.InvCDF(0, 1, from) - Normal.InvCDF(0, 1, to)));
}
