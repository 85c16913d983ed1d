using EegMl.AutoML;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>The top of a study's report: the range of its scores, which factors matter, and whether to trust it.</summary>
internal static class StudyAnswer
{
    public static Html Of(StudyRecord study)
    {
        var range = study.Done.OrderBy(study.Score).ToList() switch
        {
            [var low, .., var high] => Html.Of($"The {study.Measure} on the test set runs from {Scored(low)} to {Scored(high)}."),
            [var only] => Html.Of($"The {study.Measure} on the test set is {Scored(only)}."),
            _ => Html.Of($"No cell has a result yet."),
        };
        var findings = study.Result.Tests.Select(test => test.Sentence).Concat(study.Result.Notes).Select(line => Html.Paragraph($"{line}"));
        var title = $"A study of {string.Join(" × ", study.Result.Factors)}";
        return Html.Of($"<h1>{title}</h1><p class=\"lead\">{range}</p>{Html.Join(findings)}{Check.Panel("Can the scores be trusted?", Checks(study))}");

        Html Scored(StudyCell cell) => Html.Of($"<b>{Percent(study.Score(cell))}</b> ({study.Name(cell.Levels)})");
    }

    private static IEnumerable<Check> Checks(StudyRecord study)
    {
        var runs = study.Done.Select(cell => cell.Result!).ToList();
        if (runs.Exists(run => run.Data.Simulated))
        {
            yield return Check.Simulated;
        }

        yield return Check.For($"No cell chose its model by a test score.");
        var splits = runs.DistinctBy(run => (run.Split.Kind, run.NamesPeople())).ToList();
        foreach (var run in splits)
        {
            var check = Check.OfSplit(run);
            yield return splits.Count > 1 ? check with { Text = Html.Of($"Split by {Name(run.Split.Kind)}: {check.Text}") } : check;
        }

        yield return Check.Against($"Picking the best cell by its test score flatters it. Pick by validation, or test it again on new data.");
        if (runs.Count(run => run.Winner.Undertrained) is > 0 and var hurried)
        {
            yield return Check.Against($"In {Count(hurried, "cell")}, the network was still improving when its time ran out.");
        }

        if (study.Result.Cells.Count - runs.Count is > 0 and var missing)
        {
            yield return Check.Against($"There is no result for {missing} of the {study.Result.Cells.Count} cells. The last table says why.");
        }
    }
}
