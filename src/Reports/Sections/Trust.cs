using EegMl.AutoML;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>What speaks for a score and what against it.</summary>
internal static class Trust
{
    private const double NotableGap = 0.02;
    private const double WideInterval = 0.15;

    public static (bool Good, Html Text) Simulated => (false, "The data are simulated. Scores on them say nothing about real EEG.");

    public static Html Of(RunResult result)
    {
        var checks = Checks(result).ToList();
        var verdict = result.Data.Simulated ? "Only as a trial of the tools."
            : result.Split.Optimistic ? "No: the split flatters it."
            : MayBeChance(result.Test) ? "No: it may be guessing."
            : checks.TrueForAll(check => check.Good) ? "Yes."
            : "Yes, within these limits.";
        return Html.Of($"<h3>Can the score be trusted? {verdict}</h3>{List(checks)}");
    }

    public static Html List(IEnumerable<(bool Good, Html Text)> checks)
    {
        var items = checks.OrderBy(check => !check.Good).Select(check => Html.Of($"<li class=\"{(check.Good ? "good" : "care")}\">{check.Text}</li>"));
        return Html.Of($"<ul class=\"checks\">{Html.Join(items)}</ul>");
    }

    /// <summary>What a kind of split allows one to conclude.</summary>
    public static (bool Good, Html Text) OfSplit(SplitKind kind, bool identifies) => kind switch
    {
        SplitKind.Subject => (true, "The test people were never trained on."),
        SplitKind.Session when identifies => (true, "The test sessions were never trained on, so the score holds for another sitting."),
        SplitKind.Recording when identifies =>
            (false, "The test recordings were never trained on, but may be from the same sitting. Expect less on another day."),
        SplitKind.Session or SplitKind.Recording => (false, "The test recordings were never trained on, but their people were. Expect less for new people."),
        SplitKind.Block => (false, "Training and test are stretches of the same recordings, so the model may know the recording and not the class."),
        _ => (false, "Windows were dealt at random, so neighbours lie on both sides. The score is optimistic, and serves only to compare with papers."),
    };

    private static bool MayBeChance(TestScores test) => test.Eer is null && (test.Interval?.Low ?? test.BalancedAccuracy) <= test.Chance;

    private static IEnumerable<(bool Good, Html Text)> Checks(RunResult result)
    {
        var test = result.Test;
        if (result.Data.Simulated)
        {
            yield return Simulated;
        }

        yield return (true, Html.Of($"The winner was chosen on validation data, before the {test.Windows:N0} test windows were scored."));
        yield return OfSplit(result.Split.Kind, result.Target.Equals("subject", StringComparison.OrdinalIgnoreCase));
        if (test.Eer is not null)
        {
            yield return (false, "If people were enrolled and probed in one sitting, expect many times more errors on another day.");
        }
        else
        {
            yield return test.Interval switch
            {
                null => (false, "The test set is one recording of one person, so the score has no interval."),
                _ when MayBeChance(test) => (false, "The interval reaches down to what guessing would score."),
                { Units: < PairedTests.LeastPairs } few =>
                    (false, Html.Of($"The score rests on only {few.Units} {few.Unit}, too few for a dependable interval.")),
                var range => (range.High - range.Low < WideInterval,
                    Html.Of($"Resampling the {range.Units} {range.Unit} puts the score between {Percent(range.Low)} and {Percent(range.High)}.")),
            };
        }

        if (!result.Split.Optimistic && test.Eer is null && result.RandomSplitBalancedAccuracy - test.BalancedAccuracy is > NotableGap and var gap)
        {
            yield return (true, Html.Of(
                $"A random split of windows would claim {100 * gap:0.0} points more, by training on the neighbours of test windows. This score does not."));
        }

        if (result.Winner.Undertrained)
        {
            yield return (false, "The winner is undertrained: it was still improving when its time ran out.");
        }

        if (result.Comparison?.Cells.Where(cell => cell.Undertrained).Select(cell => cell.Features).Distinct().ToList() is { Count: > 0 } hurried)
        {
            yield return (false, Html.Of($"Undertrained, and so perhaps better than they look here: {string.Join(", ", hurried)}."));
        }

        if (result.Comparison?.Cells is { } cells && cells.Count(cell => cell.BalancedAccuracy is null) is > 0 and var empty)
        {
            yield return (false, Html.Of($"{empty} of the {cells.Count} cells of the comparison have no test score. The table says why."));
        }

        if (result.Interrupted)
        {
            yield return (false, "The search was interrupted, so the winner is only the best so far.");
        }
    }
}
