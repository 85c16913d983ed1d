using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>The test scores of all the pipelines that a rotating split was given.</summary>
internal static class RotationSection
{
    public static Section? Of(IReadOnlyList<(string Pipeline, double Windows, double Pooled)> rows)
    {
        var cells = rows.Select(Html[] (row) =>
            [Percent(row.Windows), Percent(row.Pooled), Tags.Pipeline(PipelineNames.Of(row.Pipeline), row.Pipeline)]);
        return rows.Count == 0 ? null : new Section(
            "Each pipeline",
            Html.Paragraph($"""
                The block of test windows moves through each recording in turns. This is the balanced accuracy over all
                turns: for single windows, and for one pooled decision on each block.
                """),
            Html.StackedTable(["windows", "pooled", "pipeline"], cells));
    }
}
