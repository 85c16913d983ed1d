using EegMl.AutoML;
using EegMl.Scoring;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>Whether a run's score can be trusted, and why.</summary>
internal static class Trust
{
    public const double NotableGap = 0.02;
    private const double WideInterval = 0.15;

    // An equal error rate has no interval, and guessing gives 0.5.
    private const double EerNearGuessing = 0.4;

    public static Html Of(RunResult result)
    {
        var test = result.Test;
        List<Check> checks =
        [
            .. result.Data.Simulated ? new[] { Check.Simulated } : [],
            OfChoice(result),
            Check.OfSplit(result),
            .. test.Verification is { } scores ? OfVerification(result, scores) : OfAccuracy(result),
            .. OfSearch(result),
        ];
        var verdict = result.Data.Simulated ? "Only as a trial of the tools."
            : result.Split.Optimistic ? "No: the split flatters it."
            : MayBeChance(test) ? "No: it may be guessing."
            : result.Split.Kind is SplitKind.Block or SplitKind.Rotating ? "Only within these recordings."
            : (test.Verification?.People ?? test.Interval?.Units ?? 1) < PairedTests.LeastPairs ? "Only roughly: the test set is small."
            : checks.TrueForAll(check => check.IsGood) ? "Yes."
            : "Yes, within these limits.";
        return Check.Panel($"Can the score be trusted? {verdict}", checks, alarming: !verdict.StartsWith("Yes", StringComparison.Ordinal));
    }

    private static bool MayBeChance(TestScores test) =>
        test.Eer is { } eer ? eer >= EerNearGuessing : (test.Interval?.Low ?? test.BalancedAccuracy) <= test.Chance;

    private static Check OfChoice(RunResult result) =>
        result.Rotates() ? Check.For($"The pipeline was named beforehand, and fitted anew in each of {Count(result.Split.Folds, "turn")}.")
        : result.Split.Folds > 1 ? Check.For($"""
            Each of {result.Split.Folds} test folds had a search of its own, which never saw it. The score is that of those searches;
            the saved winner comes from one more, on all the data.
            """)
        : Check.For($"The winner was chosen on validation data, before the {result.Test.Windows:N0} test windows were scored.");

    private static IEnumerable<Check> OfAccuracy(RunResult result)
    {
        var test = result.Test;
        yield return test.Interval switch
        {
            null => Check.Against($"The test set is one recording of one person, so the score has no interval."),
            _ when MayBeChance(test) => Check.Against($"The interval reaches down to what guessing would score."),
            { Units: < PairedTests.LeastPairs } few => Check.Against($"The score rests on only {few.Units} {few.Unit}, too few for a dependable interval."),
            var point when point.Low == point.High =>
                Check.Against($"All {point.Units} {point.Unit} scored the same, so the interval has no width. Others may score less."),
            var range => new Check(
                range.High - range.Low < WideInterval,
                Html.Of($"Given the spread among {range.Units} {range.Unit}, the true score is likely {Percent(range.Low)} to {Percent(range.High)}.")),
        };

        var gap = result.RandomSplitBalancedAccuracy - test.BalancedAccuracy;
        if (!result.Split.Optimistic && gap > NotableGap)
        {
            yield return Check.For($"A random split of windows would flatter the model by {100 * gap:0.0} points. This score avoids that.");
        }
    }

    private static IEnumerable<Check> OfVerification(RunResult result, VerificationScores scores)
    {
        if (MayBeChance(result.Test))
        {
            yield return Check.Against($"The equal error rate is near the 50% of guessing.");
        }

        if (scores.People < PairedTests.LeastPairs)
        {
            yield return Check.Against($"The score rests on only {People(scores.People)}.");
        }

        yield return Check.Against($"The equal error rate takes its threshold in hindsight. In use, expect the errors of the saved threshold.");
        foreach (var caveat in result.Winner.Matching?.Thresholds.Caveats() ?? [])
        {
            yield return Check.Against($"{caveat}");
        }

        yield return Check.Against($"If people were enrolled and probed in one sitting, expect many times more errors on another day.");
    }

    private static IEnumerable<Check> OfSearch(RunResult result)
    {
        if (result.Winner.Undertrained)
        {
            yield return Check.Against($"The winner is undertrained: it was still improving when its time ran out.");
        }

        var cells = result.Comparison?.Cells ?? [];
        if (cells.Where(cell => cell.Undertrained).Select(cell => cell.Features).Distinct().ToList() is { Count: > 0 } hurried)
        {
            yield return Check.Against($"Undertrained, and so perhaps better than they look here: {string.Join(", ", hurried)}.");
        }

        if (cells.Count(cell => cell.BalancedAccuracy is null) is > 0 and var empty)
        {
            yield return Check.Against($"There is no test score for {empty} of the comparison's {cells.Count} cells. The table says why.");
        }

        if (result.Interrupted)
        {
            yield return Check.Against($"The search was interrupted, so the winner is only the best so far.");
        }
    }
}
