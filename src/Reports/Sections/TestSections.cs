using EegMl.AutoML;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>The test score, taken apart.</summary>
internal static class TestSections
{
    public static Html People(TestScores test)
    {
        var people = test.People.OrderBy(person => person.Score).ToList();
        if (people.Count < 2)
        {
            return Html.None;
        }

        var chart = Chart.Draw("The score of each person", Chart.FullWidth, 270, plot =>
        {
            Chart.Guide(plot, -1, people.Count, test.Chance, test.Chance);
            Chart.Dots(plot, people.Select((person, place) => ((double)place, person.Score)), Chart.Blue, people.Count > 40 ? 5 : 9);
            Chart.Format(plot.Axes.Left, "0%");
            Chart.NameBelow(plot, [.. people.Select(person => person.Name)], Chart.FullWidth);
            plot.Axes.SetLimits(-1, people.Count, -0.03, 1.04);
        });
        var hardest = string.Join(", ", people.Take(Math.Min(3, people.Count / 2)).Select(person => $"{person.Name} ({Percent(person.Score)})"));
        return Html.Section(
            "Each person",
            Html.Paragraph($"""
                The median of the {people.Count} people is
                {Percent((people[people.Count / 2].Score + people[(people.Count - 1) / 2].Score) / 2)}. Lowest: {hardest}.
                """),
            Html.Figure(chart, "Balanced accuracy on each person's test windows. The grey line is guessing."),
            Html.Folded("As a table", Html.Table(["person", "windows", "score"],
                people.Select(Html[] (person) => [person.Name, Html.Of($"{person.Windows}"), Percent(person.Score)]))));
    }

    public static Html DecisionTime(TestScores test) => test.Pooled.Count < 2 ? Html.None : Html.Section(
        "Accuracy against decision time",
        Html.Paragraph($"""
            Pooling consecutive windows into one decision gives {Percent(test.Pooled[^1].BalancedAccuracy)} after
            {test.Pooled[^1].Seconds:0.#} s, in {test.Pooled[^1].Decisions:N0} decisions.
            """),
        Chart.Draw("Accuracy against decision time", Chart.FullWidth, 230, plot =>
        {
            Chart.Line(plot, test.Pooled.Select(score => (score.Seconds, score.BalancedAccuracy)), Chart.Blue, markerSize: 7);
            Chart.Shares(plot, test.Pooled.Select(score => score.BalancedAccuracy));
            plot.Axes.Bottom.Label.Text = "seconds of signal in a decision";
            plot.Axes.SetLimitsX(0, 1.03 * test.Pooled[^1].Seconds);
        }));
}
