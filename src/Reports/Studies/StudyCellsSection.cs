using EegMl.AutoML;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>Each cell of a study with its winner, or with the reason why it has none.</summary>
internal static class StudyCellsSection
{
    public static Section Of(StudyRecord study) => new(
        "Cells",
        Html.Paragraph($"""
            Each has an experiment file and a run folder under <code>cells</code>.
            <code>eegml report cells/NAME</code> writes its own report, with its settings and data hashes.
            """),
        Html.StackedTable(
            ["cell", "validation", "test", "random split", "winner"],
            study.Result.Cells.Select(cell => Row(study, cell))));

    private static Html[] Row(StudyRecord study, StudyCell cell)
    {
        var name = Html.Of($"{study.Name(cell.Levels)}<br><small>{cell.Name}</small>");
        if (cell.Result is not { } run)
        {
            return [name, Html.None, Html.None, Html.None, cell.Problem];
        }

        var winner = run.Winner;
        var measure = run.Test.Eer is not null ? "\u00A0EER" : run.Metric == SearchMetric.Auc ? "\u00A0AUC" : "";
        Html Score(double? share) => Html.Of($"{Percent(share)}{measure}");
        return
        [
            name,
            Score(run.Winner.Validation),
            Score(run.Test.Eer ?? run.Headline.Score),
            Percent(run.RandomSplitBalancedAccuracy),
            Tags.Pipeline(
                PipelineNames.Of(winner), PipelineNames.Exact(winner), Tags.Undertrained(winner.Undertrained)),
        ];
    }
}
