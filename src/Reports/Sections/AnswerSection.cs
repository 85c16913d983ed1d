using EegMl.AutoML;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>The top of a report: what won, by how much, and whether to trust it.</summary>
internal static class AnswerSection
{
    public static Html Of(RunRecord run)
    {
        var (result, test) = (run.Result, run.Result.Test);
        var pipelines = Html.Join(run.WinningPipelines.Select((pipeline, index) => Html.Of($"{(index > 0 ? ", " : "")}{Html.Code(pipeline)}")));
        var winner = Html.Of(
            $"Of {Count(run.Trials.Count, "trial")}, validation chose {(result.Winner.Members.Count > 1 ? "an ensemble of " : "")}{pipelines}.");
        var verdict = result.Comparison?.Verdict.Split(". ", 2);
        var regret = result.Comparison?.DeepLessHandcrafted is { IsClear: true } gap && (gap.Mean > 0) != (result.Winner.Curve is not null)
            ? " The other kind did better on the test set, but test scores choose nothing: eegml export --trial saves any trial."
            : "";
        var opening = verdict is [var finding, var evidence]
            ? Html.Of($"<h1>{finding}</h1><p class=\"lead\">{evidence}</p><p>{Headline(result)}. {winner}{regret}</p>")
            : Html.Of($"<h1>{Headline(result)}</h1><p class=\"lead\">{verdict?[0]} {winner}</p>");
        var interval = test.Interval is { } range ? $" (95% interval {Percent(range.Low)} to {Percent(range.High)})" : "";
        (string Figure, string Meaning)[] figures =
        [
            test.Eer is { } eer ? (Percent(eer), "equal error rate on the test set")
                : (Percent(test.BalancedAccuracy), $"balanced test accuracy{interval}"),
            (Percent(test.Eer is null ? test.Chance : 0.5), "is what guessing would score"),
            test.Eer is null
                ? (Percent(result.RandomSplitBalancedAccuracy),
                    $"under a random split of windows, the usual protocol{(result.RandomSplitBalancedAccuracy is null ? ": not measured" : "")}")
                : (Percent(test.BalancedAccuracy), "of windows match their own person best"),
            (Size(result.Model.Bytes),
                $"model.zip{(result.Model.ScoringMilliseconds is { } time ? $"; {Time(time / 1e3)} to score a window on one core" : "")}"),
        ];
        var cards = Html.Join(figures.Select(card => Html.Of($"<div><b>{card.Figure}</b><small>{card.Meaning}</small></div>")));
        return Html.Of($"<section>{opening}<div class=\"figures\">{cards}</div>{Trust.Of(result)}</section>\n");
    }

    private static Html Headline(RunResult result)
    {
        var (test, window) = (result.Test, Html.Of($"{result.Data.WindowSeconds:0.##} s of {(result.Data.Simulated ? "simulated " : "")}EEG"));
        var what = result.Target.Equals("subject", StringComparison.OrdinalIgnoreCase) ? Html.Of($"the right one of {1 / test.Chance:0} people")
            : Html.Of($"the right {result.Target}");
        return test.Eer is { } eer
            ? Html.Of($"From {window}, the winner verifies a person with {Percent(eer)} errors of each kind")
            : Html.Of($"From {window}, the winner names {what} {Percent(test.BalancedAccuracy)} of the time");
    }
}
