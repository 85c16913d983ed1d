using EegMl.AutoML;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>A study's test scores: a matrix where factors cross, and a chart of their intervals.</summary>
internal static class StudyScoresSection
{
    private const int MostCharted = 60;
    private const int MostColumns = 8;

    public static Section? Of(StudyRecord study)
    {
        var scores = study.Done.Select(
            cell => (study.Name(cell.Levels), study.Score(cell), study.Interval(cell), Colours.Blue));
        var measure = $"test {study.Measure}{(study.Verifies ? ", where lower is better" : " and 95% interval")}";
        var body = Html.Join(
            Matrix(study), study.Done.Count is 0 or > MostCharted ? Html.None : IntervalChart.Of(scores, measure));
        return body.IsEmpty ? null : new Section("Scores", body);
    }

    private static Html Matrix(StudyRecord study)
    {
        var factors = study.Result.Factors;
        var cells = study.Result.Cells;
        var columns = cells.Select(cell => cell.Levels[^1]).Distinct().ToList();
        return factors.Count < 2 || columns.Count > MostColumns ? Html.None : Grid.Of(
            $"{string.Join(" / ", factors.SkipLast(1))} ↓ · {factors[^1]} →",
            columns,
            cells.GroupBy(cell => string.Join(" / ", cell.Levels.SkipLast(1))),
            row => row.Key,
            (row, level) => row.FirstOrDefault(cell => cell.Levels[^1] == level) is { Result: not null } cell
                ? Box(cell)
                : Html.None);

        Html Box(StudyCell cell)
        {
            var score = study.Score(cell);
            var content = Html.Of($"<b>{Percent(score)}</b> <small>{Range(study.Interval(cell))}</small>");

            // The darker the better: an equal error rate runs from 50% for guessing down to 0.
            return Grid.Box(study.Verifies ? 1 - (2 * score) : score, Grid.Blue, content);
        }
    }
}
