using EegMl.AutoML;
using EegMl.Reports;

namespace EegMl.Cli;

/// <summary>What a run with <c>--each</c> prints in place of a leaderboard and a winner.</summary>
internal static class EachText
{
    public static void Print(RunResult result, IReadOnlyList<ValueResult> values)
    {
        var isAuc = result.Metric == SearchMetric.Auc;
        Terminal.Result();
        Terminal.Table(
            [string.Join(", ", result.Split.Each!), "trials", "validation", isAuc ? "test AUC" : "test", "winner"],
            values.Select(string[] (value) =>
            [
                value.Name,
                value.Problem is null ? $"{value.Trials}" : "",
                $"{value.Validation:0.0%}",
                $"{(isAuc ? value.Auc : value.BalancedAccuracy):0.0%}",
                EachSection.WinnerOf(value, result),
            ]));
        Terminal.Result();
        ResultText.Line("Models", $"{result.EachSummary}. The scores below are their means.");
    }
}
