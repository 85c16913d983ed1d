using EegMl.AutoML;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>
/// The top of a study's report: the range of its scores, which factors matter, and whether to trust it.
/// </summary>
internal static class StudyAnswer
{
    public static Html Of(StudyRecord study)
    {
        var range = study.Done.OrderBy(study.Score).ToList() switch
        {
            [var low, .., var high] =>
                Html.Of($"The {study.Measure} on the test set runs from {Scored(low)} to {Scored(high)}."),
            [var only] => Html.Of($"The {study.Measure} on the test set is {Scored(only)}."),
            _ => Html.Of($"No cell has a result yet."),
        };
        var findings = study.Result.Tests.Select(test => test.Sentence)
            .Concat(study.Result.Notes).Select(line => Html.Paragraph($"{line}"));
        var title = $"A study of {string.Join(" × ", study.Result.Factors)}";
        var trust = TrustPanel.Of(study.Result.Trust, "Can the scores be trusted?");
        return Html.Of($"<h1>{title}</h1><p class=\"lead\">{range}</p>{Html.Join(findings)}{trust}");

        Html Scored(StudyCell cell) => Html.Of($"<b>{Percent(study.Score(cell))}</b> ({study.Name(cell.Levels)})");
    }
}
