using EegMl.AutoML;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>The report of a study.</summary>
internal static class StudySections
{
    private const int MostCharted = 60;
    private const int MostColumns = 8;

    public static Func<Html>[] Of(StudyFolder folder)
    {
        var study = folder.Read();
        var done = study.Cells.Where(cell => cell.Result is not null).ToList();
        var verifies = done.Count > 0 && done.TrueForAll(cell => cell.Result!.Test.Eer is not null);
        return [() => Answer(study, done, verifies), () => Scores(study, done, verifies), () => Tests(study), () => Cells(study)];
    }

    private static double Score(StudyCell cell, bool verifies) => verifies ? cell.Result!.Test.Eer!.Value : cell.Result!.Test.BalancedAccuracy;

    private static string Measure(bool verifies) => verifies ? "equal error rate" : "balanced accuracy";

    private static string Name(StudyCell cell) => string.Join(" / ", cell.Levels);

    private static Html Answer(StudyResult study, List<StudyCell> done, bool verifies)
    {
        var ranked = done.OrderBy(cell => Score(cell, verifies)).ToList();
        var span = ranked is [var low, .., var high]
            ? Html.Of($"The {Measure(verifies)} on the test set runs from {Named(low)} to {Named(high)}.")
            : Html.Join(ranked.Select(cell => Html.Of($"The {Measure(verifies)} on the test set is {Named(cell)}.")));
        var splits = done.Select(cell => (cell.Result!.Split.Kind, Identifies: cell.Result.Target.Equals("subject", StringComparison.OrdinalIgnoreCase)))
            .Distinct().ToList();
        List<(bool Good, Html Text)> checks =
        [
            (true, "Each cell chose its model on validation data, and was tested afterwards."),
            .. splits.Select(split => Trust.OfSplit(split.Kind, split.Identifies) is var check && splits.Count > 1
                ? (check.Good, Html.Of($"Split by {Core.StageText.Key(split.Kind.ToString())}: {check.Text}"))
                : check),
            (false, "Picking the best cell by its test score flatters it. Pick by validation, or test it again on new data."),
        ];
        if (done.Exists(cell => cell.Result!.Data.Simulated))
        {
            checks.Add(Trust.Simulated);
        }

        if (done.Count < study.Cells.Count)
        {
            checks.Add((false, Html.Of($"{study.Cells.Count - done.Count} of {study.Cells.Count} cells have no result.")));
        }

        var findings = Html.Join(study.Notes.Concat(study.Tests.Select(test => test.Sentence)).Select(line => Html.Paragraph($"{line}")));
        var opening = Html.Of($"<h1>A study of {string.Join(" × ", study.Factors)}</h1><p class=\"lead\">{span}</p>{findings}");
        return Html.Of($"<section>{opening}<h3>Can the scores be trusted?</h3>{Trust.List(checks)}</section>\n");

        Html Named(StudyCell cell) => Html.Of($"<b>{Percent(Score(cell, verifies))}</b> ({Name(cell)})");
    }

    private static Html Scores(StudyResult study, List<StudyCell> done, bool verifies)
    {
        var columns = study.Factors.Count < 2 ? [] : study.Cells.Select(cell => cell.Levels[^1]).Distinct().ToList();
        var rows = study.Cells.GroupBy(cell => string.Join(" / ", cell.Levels.SkipLast(1)));
        var grid = columns.Count is 0 or > MostColumns ? Html.None : Html.Table(
            [$"{string.Join(" / ", study.Factors.SkipLast(1))} ↓   {study.Factors[^1]} →", .. columns],
            rows.Select(row => row.Select(cell => cell.Result is null ? Html.None : ComparisonSection.Shaded(
                verifies ? 1 - (2 * Score(cell, verifies)) : Score(cell, verifies),
                deep: false,
                Html.Of($"<b>{Percent(Score(cell, verifies))}</b> <small>{(verifies ? "" : Range(cell.Result.Test.Interval))}</small>"))).Prepend(row.Key)),
            "grid");
        var chart = done.Count is 0 or > MostCharted ? Html.None : IntervalChart.Of(
            [.. done.Select(cell => (Name(cell), Score(cell, verifies), verifies ? null : cell.Result!.Test.Interval, Chart.Blue))],
            $"{Measure(verifies)} on the test set{(verifies ? "" : ", with its 95% interval")}");
        return grid.IsEmpty && chart.IsEmpty ? Html.None : Html.Section("Scores", grid, chart);
    }

    private static Html Tests(StudyResult study) => study.Tests.Count == 0 ? Html.None : Html.Section(
        "Which levels differ",
        Html.Paragraph($"Paired t-tests with Bonferroni's correction, on means over the other factors."),
        Html.Table(["factor", "levels", "difference", "", ""], study.Tests.SelectMany(test => test.Pairs.Select(Html[] (pair) =>
        [
            test.Factor, $"{pair.First} less {pair.Second}", Html.Of($"{100 * pair.Difference:+0.0;−0.0;0.0} points"), PairedTests.Format(pair.P),
            pair.P < PairedTests.Level ? "clear" : "no clear difference",
        ]))));

    private static Html Cells(StudyResult study) => Html.Section(
        "Cells",
        Html.Paragraph($"""
            Each has an experiment file and a run folder under <code>cells</code>.
            <code>eegml report cells/NAME</code> writes its own report, with its settings and data hashes.
            """),
        Html.Table(["cell", "validation", "test", "random split", "winner"], study.Cells.Select(Html[] (cell) =>
        [
            Html.Of($"{Name(cell)}<br><small>{cell.Name}</small>"), Percent(cell.Result?.Winner.Validation),
            Percent(cell.Result?.Test.Eer ?? cell.Result?.Test.BalancedAccuracy),
            Percent(cell.Result?.RandomSplitBalancedAccuracy),
            cell.Result is { Winner: var winner } ? Html.Of($"{Html.Code(winner.Pipeline)} {Tags.Undertrained(winner.Undertrained)}") : cell.Problem,
        ])));
}
