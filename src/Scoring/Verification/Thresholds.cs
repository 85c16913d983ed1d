using System.Globalization;
using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;

namespace EegMl.Scoring;

/// <summary>The threshold for probes of at least this many windows.</summary>
/// <param name="Windows">The length of the probes that it was set on.</param>
/// <param name="Score">The lowest score that is a match.</param>
/// <param name="Deviation">
/// The standard deviation of a normal distribution with the upper tail of impostors' scores.
/// </param>
internal sealed record Threshold(int Windows, double Score, double Deviation);

/// <summary>Thresholds that are set for a chosen false match rate in validation, by rising probe length.</summary>
internal sealed record Thresholds(double FalseMatchRate, Threshold[] Steps)
{
    /// <summary>
    /// The tail that is fitted holds the scores of about this many pairs of people. The windows of one pair err
    /// together, so a quantile that rests on the one or two closest pairs is mostly luck.
    /// </summary>
    private const double PairsInTail = 30;

    /// <summary>
    /// Up to so many pairs, which about 40 people give, the tail is the whole upper half of the scores.
    /// </summary>
    private const int FewPairs = 200;

    /// <summary>
    /// Standard deviations added to a threshold that rests on <see cref="FewPairs"/> or fewer. So few people seldom
    /// include two who are alike, so their impostors score too low.
    /// </summary>
    private const double FewPairsMargin = 0.1;

    /// <summary>
    /// The pairs among 8 people. With fewer, a threshold is raised by <see cref="Allowance"/> less its value here.
    /// With more, that rejected too many true claims for the impostors that it stopped.
    /// </summary>
    private const int PairsWithoutAllowance = 28;

    /// <summary>
    /// A search of a gallery may name a stranger this many times as often as a false claim is accepted.
    /// </summary>
    private const double StrangerFactor = 5;

    /// <summary>In deviations. A smaller lead is as often luck as not.</summary>
    private const double UsualLead = 0.25;

    /// <summary>
    /// On PhysioNet's baseline runs, this named slightly more people and fewer strangers than 0 or 0.5 did.
    /// </summary>
    private const double UsualRunnerUpWeight = 0.2;

    /// <summary>
    /// How many ordered pairs of an impostor and a victim they were set on, which bounds their precision.
    /// </summary>
    public int Pairs { get; init; }

    /// <summary>Whether they were set on people whom the model was trained on.</summary>
    public bool OnKnownPeople { get; init; }

    /// <summary>The share of strangers that a search of a gallery may name. Null for the false match rate.</summary>
    public double? StrangerRate { get; init; }

    /// <summary>By how many deviations the best match of a gallery must lead the second best.</summary>
    public double Lead { get; init; }

    /// <summary>How much a gallery's threshold follows its second-best score.</summary>
    public double RunnerUpWeight { get; init; }

    /// <summary>Fits a normal tail to the impostors' scores at each probe length.</summary>
    /// <param name="validation">The comparisons of the people who were held out.</param>
    /// <param name="pairs">How many different ordered pairs of people those are.</param>
    /// <param name="falseMatchRate">The share of impostors to accept.</param>
    public static Thresholds Calibrate(IReadOnlyList<ScoreTable> validation, int pairs, double falseMatchRate)
    {
        var independentPairs = Math.Max(2, pairs / 2);
        var tail = independentPairs <= FewPairs
            ? 0.5
            : Math.Min(Math.Max(PairsInTail / independentPairs, 2 * falseMatchRate), 0.5);
        float[] pairMeans = [.. validation.SelectMany(table => table.ImpostorMeans)];
        var excess = Allowance(independentPairs, falseMatchRate) - Allowance(PairsWithoutAllowance, falseMatchRate);
        var allowance = TensorPrimitives.StdDev<float>(pairMeans) * Math.Max(0, excess);
        var steps = new List<Threshold>();
        foreach (var windows in ScoreTable.Lengths(validation))
        {
            var (start, deviation) = FitTail([.. validation.SelectMany(table => table.Pool(windows).Impostor)], tail);
            var margin = allowance + (independentPairs <= FewPairs ? FewPairsMargin * deviation : 0);
            steps.Add(new Threshold(windows, Stricter(start, deviation, tail, falseMatchRate) + margin, deviation));
        }

        return new Thresholds(falseMatchRate, [.. steps])
        {
            Pairs = pairs,
            StrangerRate = Math.Min(StrangerFactor * falseMatchRate, Math.Max(falseMatchRate, 0.5)),
            Lead = UsualLead,
            RunnerUpWeight = UsualRunnerUpWeight,
        };
    }

    /// <summary>Why the rate is not to be relied on, if that is known.</summary>
    public IEnumerable<string> Caveats()
    {
        if (OnKnownPeople)
        {
            yield return "The model's thresholds were set on people whom it was trained on, so strangers will be "
                + "accepted far more often. Train without --validate, or let it name whole people.";
        }
        else if (Pairs * FalseMatchRate < 1)
        {
            yield return string.Create(
                CultureInfo.InvariantCulture,
                $"The model's thresholds were set on {Pairs} pairs of people, too few to promise a false match rate "
                + $"of {FalseMatchRate:0.####%}. Expect true claims to be rejected often, too. Train on more people.");
        }
    }

    /// <summary>
    /// The threshold for a probe of this length. A search among several <paramref name="candidates"/> gives a stranger
    /// that many chances, and each gets its share of the <see cref="StrangerRate"/>.
    /// </summary>
    public double For(int windows, int candidates = 1) =>
        At(windows, Math.Min(FalseMatchRate, (StrangerRate ?? FalseMatchRate) / candidates));

    /// <summary>
    /// The same, given the second-best score. A probe that resembles the others too must score higher, and one that
    /// resembles nobody else need not score as high. It never falls below the threshold for a single claim.
    /// </summary>
    public double For(int windows, int candidates, double second)
    {
        var usual = At(windows, Math.Min(0.5, 1.0 / candidates));
        var most = StepFor(windows).Deviation;
        return Math.Max(
            For(windows), For(windows, candidates) + (RunnerUpWeight * Math.Clamp(second - usual, -most, most)));
    }

    /// <summary>The score that this share of impostors reach with a probe of this length.</summary>
    public double At(int windows, double rate)
    {
        var step = StepFor(windows);
        return Stricter(step.Score, step.Deviation, FalseMatchRate, rate);
    }

    /// <summary>The share of impostors who are estimated to reach a score: the inverse of <see cref="At"/>.</summary>
    public double RateOf(int windows, double score)
    {
        var step = StepFor(windows);
        var deviations = (score - step.Score) / Math.Max(step.Deviation, 1e-9);
        return Normal.CDF(0, 1, Normal.InvCDF(0, 1, FalseMatchRate) - deviations);
    }

    /// <summary>How far the best score of a gallery must lie above the second best.</summary>
    public double LeadFor(int windows) => Lead * StepFor(windows).Deviation;

    /// <summary>
    /// Whether the best of so many candidates is a match. <paramref name="second"/> is −∞ for a lone one.
    /// </summary>
    public bool Accepts(int windows, int candidates, double best, double second) =>
        double.IsFinite(best) && best >= For(windows, candidates, second) && best - second >= LeadFor(windows);

    /// <summary>
    /// Where the highest <paramref name="share"/> of the scores begin, and the deviation σ of the normal distribution
    /// with their mean excess, σ · (φ(z) / share − z), where z is the normal quantile at that place.
    /// </summary>
    private static (double Start, double Deviation) FitTail(float[] scores, double share)
    {
        Array.Sort(scores);
        var count = Math.Max(1, (int)Math.Round(share * scores.Length));
        var first = scores.Length - count;
        var start = (scores[first] + scores[Math.Max(0, first - 1)]) / 2.0;
        var z = -Normal.InvCDF(0, 1, share);
        return (start, scores[first..].Average(score => score - start) / ((Normal.PDF(0, 1, z) / share) - z));
    }

    /// <summary>
    /// How many deviations higher the next pair of people may score than n pairs suggest: Student's prediction bound
    /// t(n − 1) · √(1 + 1/n), less the normal quantile. At 1% it is 1.3 for 6 pairs, 0.2 for 28 and 0.005 for 1,000.
    /// </summary>
    private static double Allowance(int count, double rate)
    {
        // Math.NET looks for a quantile no farther out than 800.
        const double Farthest = 700;
        var reachable = Math.Clamp(rate, StudentT.CDF(0, 1, count - 1, -Farthest), 0.5);
        var quantile = -StudentT.InvCDF(0, 1, count - 1, reachable);
        return Math.Max(0, (quantile * Math.Sqrt(1 + (1.0 / count))) + Normal.InvCDF(0, 1, reachable));
    }

    /// <summary>Moves a score that the share <c>from</c> of a normal tail reaches to where <c>to</c> does.</summary>
    private static double Stricter(double score, double deviation, double from, double to) =>
        score + (deviation * (Normal.InvCDF(0, 1, from) - Normal.InvCDF(0, 1, to)));

    /// <summary>A mean of more windows scatters less, so the step below errs on the safe side.</summary>
    private Threshold StepFor(int windows) => Steps.Last(step => step.Windows <= Math.Max(windows, 1));
}
