using EegMl.AutoML;
using ScottPlot;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>The confusion matrix: a table of counts for a few classes, and a picture with the commonest errors for many.</summary>
internal static class ConfusionSection
{
    private const int MostInTable = 12;
    private const int MostInPicture = 400;
    private const int ListedErrors = 8;

    public static Html Of(IReadOnlyList<(string Actual, string Predicted)> answers)
    {
        var counts = answers.CountBy(answer => answer).ToDictionary();
        var totals = answers.CountBy(answer => answer.Actual).ToDictionary();
        var classes = counts.Keys.SelectMany(pair => new[] { pair.Actual, pair.Predicted }).Distinct().Order(Selection.NaturalOrder).ToList();
        var errors = counts.Where(pair => pair.Key.Actual != pair.Key.Predicted).OrderByDescending(pair => pair.Value).ToList();
        var wrong = Html.Paragraph($"""
            {errors.Sum(error => error.Value):N0} of {answers.Count:N0} test windows were wrong.
            A row is the true class, and a column is what the model said.
            """);
        return answers.Count == 0 ? Html.None
            : Html.Section("What is taken for what", wrong, classes.Count <= MostInTable ? Table() : Html.Join(Picture(), Commonest()));

        double Share(string actual, string predicted) => counts.TryGetValue((actual, predicted), out var count) ? (double)count / totals[actual] : 0;

        Html Table() => Html.Table(["", .. classes.Select(Chart.Label)], classes.Where(totals.ContainsKey).Select(actual => classes.Select(predicted =>
            counts.TryGetValue((actual, predicted), out var count)
                ? ComparisonSection.Shaded(Math.Pow(Share(actual, predicted), 0.25), actual != predicted,
                    Html.Of($"{count:N0} <small>{Share(actual, predicted):0%}</small>"))
                : Html.None).Prepend(actual)), "grid");

        Html Commonest() => errors.Count == 0 ? Html.None
            : Html.Table(["true class", "taken for", "windows", "share of the class"], errors.Take(ListedErrors).Select(Html[] (error) =>
            [error.Key.Actual, error.Key.Predicted, Html.Of($"{error.Value:N0}"), Percent(Share(error.Key.Actual, error.Key.Predicted))]));

        Html Picture()
        {
            var shown = Diagnosis.Spread(classes, MostInPicture);
            var size = Math.Min(Chart.FullWidth, 300 + (8 * shown.Count));
            var chart = Chart.Draw("Confusion matrix", size, size, plot =>
            {
                // A single wrong window must show, so errors start at a fifth of the scale.
                Chart.Heat(plot, shown.Count, shown.Count, (row, column) => Share(shown[^(row + 1)], shown[column]) is > 0 and var share
                    ? (shown.Count - 1 - row == column ? share : -0.2 - (0.8 * Math.Sqrt(share))) : double.NaN,
                    Chart.Ramp("#8f3c00", "#ee9140", "#ffffff", "#8db8de", "#1f5a9e"), -1, 1);
                Chart.Name(plot.Axes.Left, [.. shown.Reverse()], size / 15);
                Chart.NameBelow(plot, shown, size);
                plot.ShowGrid();
            });
            var part = shown.Count < classes.Count ? Html.Of($" It shows {shown.Count} of the {classes.Count} classes.") : Html.None;
            return Html.Figure(chart,
                Html.Of($"{Chart.Key(("right", Chart.Blue), ("wrong", Color.FromHex("#ee9140")))} The darker, the larger the share of the row.{part}"));
        }
    }
}
