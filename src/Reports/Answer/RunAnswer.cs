using EegMl.AutoML;
using static System.FormattableString;
using static EegMl.Reports.Tags;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>The top of a run's report: what won, by how much, and whether to trust it.</summary>
internal static class RunAnswer
{
    public static Html Of(RunResult result, IReadOnlyList<Trial> trials)
    {
        var headline = Headline(result);
        var winner = Winner(result, trials);

        // A comparison's verdict is its finding, then the evidence. One that could compare nothing is a single
        // sentence.
        var verdict = result.Comparison?.Verdict.Split(". ", 2);
        var opening = verdict is [var finding, var evidence]
            ? Html.Of(
                $"<h1>{finding}</h1><p class=\"lead\">{evidence}</p><p>{headline}. {winner}</p>{BetterOnTest(result)}")
            : Html.Of($"<h1>{headline}</h1><p class=\"lead\">{verdict?[0]} {winner}</p>");
        var trust = result.Trust;
        var figures = Html.Of($"<div class=\"figures\">{Html.Join(Cards(result))}</div>");

        // A reader must not take away the figures without the reason against them.
        var body = trust.Answer == TrustAnswer.No
            ? Html.Join(TrustPanel.Of(trust), figures)
            : Html.Join(figures, TrustPanel.Of(trust));
        return Html.Of($"<p class=\"data\">{Data(result.Data)}</p>{opening}{body}");
    }

    private static string Data(DataSummary data) => string.Join(
        " · ",
        Path.GetFileName(Path.TrimEndingDirectorySeparator(data.Path)),
        People(data.Recordings.DistinctBy(recording => recording.Subject).Count()),
        Count(data.Recordings.Count, "recording"),
        Count(data.Channels.Count, "electrode"));

    private static Html Headline(RunResult result)
    {
        var test = result.Test;
        var signal = Html.Of($"{result.Data.WindowSeconds:0.##} s of {(result.Data.Simulated ? "simulated " : "")}EEG");
        var what = result.NamesPeople ? $"one of {People(Classes(test))}" : result.Target;
        var model = result.Each is null ? "the winner" : $"each {And(result.Split.Each!)}’s own model";
        var subject = result.Split.Adapt is null ? model : $"{model}, adapted on the test people’s unlabelled signal,";
        return result switch
        {
            { Test.Eer: not null } => VerificationAnswer.Headline(test, signal),
            { Metric: SearchMetric.Auc, Test.Auc: { } auc } =>
                Html.Of($"From {signal}, {subject} tells the {result.Target} with an AUC of {auc:0.000}"),
            { Test.ByPerson: { } people } => Html.Of($"""
                The winner names the right {what} for {people.Right} of {People(people.People.Count)},
                and for {Percent(test.BalancedAccuracy)} of windows with {signal}
                """),
            _ => Html.Of(
                $"From {signal}, {subject} names the right {what} {Percent(test.BalancedAccuracy)} of the time"),
        };
    }

    private static Html Winner(RunResult result, IReadOnlyList<Trial> trials)
    {
        if (result.Each is not null)
        {
            return Html.Of($"That is the mean of {result.EachSummary}.");
        }

        var winner = result.Winner;
        var opening = result.Rotates ? "The first pipeline named is"
            : trials.Count > 1 ? $"The best of {Count(trials.Count, "trial")} is"
            : "The winner is";
        if (winner.Members.Count < 2)
        {
            return Html.Of($"{opening} {Glossary.Pipeline(winner.Pipeline)}.");
        }

        var members = PipelineNames.Of(PipelineNames.Members(winner, trials));
        return Html.Of($"{opening} an ensemble that pools the answers of {string.Join("; ", members)}.");
    }

    /// <summary>
    /// Names any cell that did notably better on the test set than the winner, or than the cell of its kind that
    /// validation chose.
    /// </summary>
    private static Html BetterOnTest(RunResult result)
    {
        var scored = result.Comparison!.Cells.Where(cell => cell is { BalancedAccuracy: not null, Eer: null });
        var better = from kind in scored.GroupBy(cell => cell.Deep)
                     let highest = kind.MaxBy(cell => cell.BalancedAccuracy)!
                     let chosen = Math.Min(
                         ComparisonTable.Best(kind)?.BalancedAccuracy ?? 1, result.Test.BalancedAccuracy)
                     where highest.BalancedAccuracy > chosen + TrustChecks.NotableGap
                     select $"{highest.Name} ({Percent(highest.BalancedAccuracy)})";
        return better.ToList() is [_, ..] names
            ? Html.Small($"""
                “Best” means on validation data.
                On the test set, {string.Join(" and ", names)} beat a pipeline named above,
                but a score that is picked by the test set is optimistic.
                <code>eegml export --trial</code> saves any trial.
                """)
            : Html.None;
    }

    private static IEnumerable<Html> Cards(RunResult result)
    {
        var test = result.Test;
        if (test.Eer is not null)
        {
            foreach (var card in VerificationAnswer.Cards(test))
            {
                yield return card;
            }
        }
        else
        {
            var interval = Range(test.Interval) is [_, ..] range ? $"; 95% interval {range}%" : "";
            var audit = result.RandomSplitBalancedAccuracy;
            if (result is { Metric: SearchMetric.Auc, Test.Auc: { } auc })
            {
                var ends = test.AucInterval is { } own
                    ? Invariant($"95% interval {own.Low:0.000}–{own.High:0.000}; ")
                    : "";
                yield return Card(Invariant($"{auc:0.000}"), "AUC on the test set", $"{ends}guessing has 0.5");
            }

            if (test.ByPerson is { Positive: { } positive } people)
            {
                var found = $"for “{positive}”; 95% interval {Range(people.SensitivityInterval)}%";
                var cleared = $"for the others; 95% interval {Range(people.SpecificityInterval)}%";
                yield return Card(Percent(people.Sensitivity), "sensitivity", found);
                yield return Card(Percent(people.Specificity), "specificity", cleared);
            }

            yield return Card(Percent(test.BalancedAccuracy), "on the test set", $"balanced accuracy{interval}");
            yield return Card(Percent(test.Chance), "by guessing", $"among {Count(Classes(test), "class", "classes")}");
            var caveat = audit is null ? "not measured" : "the usual protocol, which tends to flatter";
            yield return Card(Percent(audit), "under a random split", caveat);
        }

        var speed = result.Model.ScoringMilliseconds is { } milliseconds
            ? $"{Time(milliseconds / 1e3)} to score a window on one core"
            : "";
        yield return Card(Size(result.Model.Bytes), result.Each is null ? "model.zip" : "the largest model.zip", speed);
    }

    /// <summary>The number of classes in the test set: chance is one in that many.</summary>
    private static int Classes(TestScores test) => (int)Math.Round(1 / test.Chance);
}
