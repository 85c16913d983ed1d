using EegMl.AutoML;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>The model of each value of <c>--each</c>, and how it did.</summary>
internal static class EachSection
{
    public static Section? Of(RunResult result)
    {
        if (result.Each is not { } values)
        {
            return null;
        }

        var rows = values.Select(Html[] (value) =>
        [
            value.Name,
            Percent(value.Validation),
            Percent(value.BalancedAccuracy),
            Percent(value.Auc),
            Html.Of($"{value.Windows:N0}"),
            Html.Of($"{WinnerOf(value, result)}<small class=\"below\">{Detail(value)}</small>"),
        ]);
        var columns = string.Join(", ", result.Split.Each!);
        return new Section(
            "Each model",
            Html.Paragraph($"""
                Each had a search of its own, on its own training data. Test is the balanced accuracy.
                Each folder is a plain run with its model, and <code>eegml report</code> draws a report for it.
                """),
            Html.StackedTable([columns, "validation", "test", "test AUC", "windows", "winner"], rows));

        static string Detail(ValueResult value) =>
            value.Problem ?? $"{Count(value.Trials, "trial")}, in {value.Folder}";
    }

    /// <summary>A value's winner in a few words.</summary>
    public static string WinnerOf(ValueResult value, RunResult result)
    {
        var winner = result.Leaderboard.FirstOrDefault(
            trial => trial.Each == value.Name && trial.Pipeline == value.Pipeline);
        return value.Problem is not null ? "no score, and not in the mean"
            : winner is null ? value.Pipeline ?? ""
            : winner.Members.Count > 1 ? $"an ensemble of {winner.Members.Count}"
            : PipelineNames.Of([winner])[0];
    }
}
