using EegMl.Scoring;
using MathNet.Numerics.Statistics;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>Each person's false non-match and false match rates at a verification model's saved threshold.</summary>
internal static class RejectionsSection
{
    private const int MostNamed = 3;

    public static Section Of(IReadOnlyList<SubjectErrors> subjects)
    {
        var people = subjects.OrderByDescending(person => person.FalseNonMatchRate).ToList();
        var names = Axis.Names(people.Select(person => person.Subject), Chart.MostNamesBelow);
        var rates = Axis.Shares([0, 1], "true claims failed");
        var chart = new Chart("The rejections of each person", names, rates) { Height = 210 };
        var picture = chart.Draw(plot => plot.Dots(
            people.Select((person, place) => ((double)place, person.FalseNonMatchRate)),
            Colours.Orange, Marks.DotSize(people.Count)));
        var median = people.Select(person => person.FalseNonMatchRate).Median();
        var worst = people.Where(person => person.FalseNonMatchRate > median).Take(MostNamed)
            .Select(person => $"{person.Subject} ({Percent(person.FalseNonMatchRate)})").ToList();
        var rows = people.Select(Html[] (person) =>
        [
            person.Subject,
            Html.Of($"{person.Genuine:N0}"),
            Percent(person.FalseNonMatchRate),
            Percent(person.FalseMatchRate),
        ]);
        return new Section(
            "Each person",
            Html.Paragraph($"""
                The saved threshold fails {Percent(median)} of the median person's true claims.
                {(worst.Count > 0 ? $"Rejected most: {string.Join(", ", worst)}." : "")}
                """),
            Html.Figure(
                picture, "The share of each person's own windows that the saved threshold rejects. Lower is better."),
            Html.Folded(
                "As a table", Html.Table(["person", "true claims", "failed", "impostors who passed as them"], rows)));
    }
}
