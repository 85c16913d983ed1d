using EegMl.AutoML;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>The features × learners table of a comparison.</summary>
internal static class ComparisonSection
{
    public static Html Of(RunResult result)
    {
        if (result.Comparison is not { } table)
        {
            return Html.None;
        }

        var learners = table.Cells.Select(cell => cell.Learner).Distinct().ToList();
        var rows = table.Cells.GroupBy(cell => cell.Features).OrderBy(row => row.First().Deep).ThenBy(row => ComparisonTable.Best(row)?.Loss ?? double.MaxValue)
            .ToList();
        var leaders = rows.Select(ComparisonTable.Best).OfType<ComparisonCell>().Where(cell => cell.BalancedAccuracy is not null).ToList();
        var chart = leaders.Count == 0 ? Html.None : Html.Figure(
            IntervalChart.Of([.. leaders.Select(cell => (cell.Features, cell.BalancedAccuracy!.Value, cell.Interval, cell.Deep ? Chart.Orange : Chart.Blue))],
                "balanced accuracy on the test set"),
            Html.Of($"""
                {Chart.Key(("handcrafted", Chart.Blue), ("deep", Chart.Orange))} Each with the learner that validation chose,
                in the order of validation, and with its 95% interval.
                """));
        var grid = Html.Table(
            ["features", .. learners],
            rows.Select(row =>
                learners.Select(learner => row.FirstOrDefault(cell => cell.Learner == learner) is { } cell ? Cell(cell, result) : Html.None).Prepend(row.Key)),
            "grid");
        return Html.Section(
            "Handcrafted against deep",
            Html.Paragraph(
                $"All ran on the same split. {table.Shares} A network's embedding also feeds each classical learner. Nothing was chosen by these test scores."),
            chart,
            grid,
            Html.Paragraph($"""
                <small>A cell shows the test score with its 95% interval, then the time to train, the time to score a window, and the size of its ONNX form.
                ≈ means no clear difference from the winner (paired permutation test, with Holm's correction). {table.Rows?.Sentence}</small>
                """));
    }

    /// <summary>A box that is the darker the higher its <paramref name="share"/>.</summary>
    public static Html Shaded(double share, bool deep, Html content, bool winner = false)
    {
        var (colour, opacity) = (deep ? "217,115,31" : "60,130,200", 0.03 + (0.37 * Math.Pow(Math.Clamp(share, 0, 1), 2)));
        return Html.Of($"<div class=\"cell{(winner ? " winner" : "")}\" style=\"background:rgba({colour},{opacity:0.00})\">{content}</div>");
    }

    private static Html Cell(ComparisonCell cell, RunResult result)
    {
        if (cell.BalancedAccuracy is not { } score)
        {
            return Html.Of($"<div class=\"cell\"><small>{cell.Note}</small></div>");
        }

        var isWinner = cell.Trial == result.Winner.Number;
        var tags = Html.Join(Tags.Winner(isWinner), cell.LessWinner is { IsClear: false } ? " ≈" : "", Tags.Undertrained(cell.Undertrained));
        var costs = string.Join(" · ", Time(cell.TrainingSeconds), Time(cell.ScoringMilliseconds / 1e3), Size(cell.Bytes));
        var content = Html.Of(
            $"<b title=\"{cell.Pipeline}\">{Percent(score)}</b> <small>{Range(cell.Interval)}</small>{tags}<small class=\"cost\">{costs}</small>");
        return Shaded((score - result.Test.Chance) / (1 - result.Test.Chance), cell.Deep, content, isWinner);
    }
}
