using EegMl.AutoML;
using MathNet.Numerics.Statistics;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>The test score of each person.</summary>
internal static class PeopleSection
{
    private const int MostNamed = 3;

    public static Section? Of(TestScores test)
    {
        if (test.Verification is { } verification)
        {
            // A person can be the best match every time and still never reach the threshold.
            return verification.Subjects.Count > 0 ? RejectionsSection.Of(verification.Subjects) : null;
        }

        var people = test.People.OrderBy(person => person.Score).ToList();
        if (people.Count < 2)
        {
            return null;
        }

        var names = Axis.Names(people.Select(person => person.Name), Chart.MostNamesBelow);
        var chart = new Chart("The score of each person", names, Axis.Shares([0, 1])) { Height = 210 }.Draw(plot =>
        {
            plot.Guide(names, test.Chance);
            var dots = people.Select((person, place) => ((double)place, person.Score));
            plot.Dots(dots, Colours.Blue, Marks.DotSize(people.Count));
        });
        var median = people.Select(person => person.Score).Median();
        var lowest = people.Where(person => person.Score < median).Take(MostNamed)
            .Select(person => $"{person.Name} ({Percent(person.Score)})").ToList();
        var rows = people.Select(
            Html[] (person) => [person.Name, Html.Of($"{person.Windows:N0}"), Percent(person.Score)]);
        return new Section(
            "Each person",
            Html.Paragraph($"""
                The median of the {people.Count} people is {Percent(median)}.
                {(lowest.Count > 0 ? $"Lowest: {string.Join(", ", lowest)}." : "")}
                """),
            Html.Figure(chart, "Balanced accuracy on each person's test windows. The grey line is guessing."),
            Html.Folded("As a table", Html.Table(["person", "windows", "score"], rows)));
    }
}
