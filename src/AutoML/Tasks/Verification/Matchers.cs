using EegMl.Scoring;

namespace EegMl.AutoML;

/// <summary>The matchers that a run may use. They are cheap beside a fit, so each trial tries them all on its embeddings.</summary>
internal static class Matchers
{
    private const int LeastForDistances = 15;

    private static readonly Matcher[] Usual =
    [
        new(),
        new() { Cohort = 0.25 },
        new() { Cohort = 0 },
        new() { Whitening = 0.25 },
        new() { Shrinkage = 0.1 },
        new() { Metric = MatchMetric.Plda, Cohort = 0.25 },
        new() { Metric = MatchMetric.Euclidean, Cohort = 0.25 },
    ];

    /// <summary>With the options that <c>--match</c> fixes, for fits on as few as this many people.</summary>
    public static IReadOnlyList<Matcher> Allowed(ExperimentSettings settings, int people)
    {
        var choice = AllowedStage.ParseOptions(settings.Match, new Matcher());
        ((Matcher)choice.Stage).Check();

        // Among very few people the scale of distances moves with their number, so thresholds do not carry over from validation to the final fit.
        var steady = Usual.Where(matcher => people >= LeastForDistances || matcher.Metric == MatchMetric.Cosine);
        return [.. steady.Select(matcher => (Matcher)choice.Impose(matcher.For(people))).Distinct()];
    }
}
