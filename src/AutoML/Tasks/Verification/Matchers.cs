using EegMl.Scoring;

namespace EegMl.AutoML;

/// <summary>
/// The matchers that a run may use. They are cheap beside a fit, so each trial tries them all on its embeddings.
/// </summary>
internal static class Matchers
{
    // PLDA and distances are left to --match. They can win on the equal error rate, but their impostors' scores have
    // long tails, and the strict threshold of a search through a gallery then rejects most people.
    private static readonly Matcher[] Usual =
    [
        new() { Whitening = 0.15, Lift = 0.6, Cohort = 0.15 },
        new() { Whitening = 0.35, Cohort = 0.15 },
        new() { Cohort = 0.25 },
        new() { Shrinkage = 0.3, Whitening = 0.25, Lift = 0.3, Cohort = 0.15 },
    ];

    /// <summary>With the options that <c>--match</c> fixes, for fits on as few as this many people.</summary>
    public static IReadOnlyList<Matcher> Allowed(ExperimentSettings settings, int people)
    {
        var choice = AllowedStage.ParseOptions(settings.Match, new Matcher());
        ((Matcher)choice.Stage).Check();
        return [.. Usual.Select(matcher => (Matcher)choice.Impose(matcher.For(people))).Distinct()];
    }
}
