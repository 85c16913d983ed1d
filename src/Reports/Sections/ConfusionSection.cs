using EegMl.AutoML;
using EegMl.Core;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>
/// The confusion matrix: a table for a few classes, and a picture with the commonest errors for many.
/// </summary>
internal sealed class ConfusionSection
{
    private const int MostInTable = 12;
    private const int MostInPicture = 400;
    private const int ListedErrors = 8;

    private readonly Dictionary<(string Actual, string Predicted), int> counts;
    private readonly Dictionary<string, int> totals;
    private readonly List<string> classes;

    private ConfusionSection(IReadOnlyList<(string Actual, string Predicted)> answers)
    {
        counts = answers.CountBy(answer => answer).ToDictionary();
        totals = answers.CountBy(answer => answer.Actual).ToDictionary();
        classes = [.. counts.Keys.SelectMany(pair => new[] { pair.Actual, pair.Predicted })
            .Distinct().Order(Selection.NaturalOrder)];
    }

    public static Section? Of(IReadOnlyList<(string Actual, string Predicted)> answers)
    {
        var matrix = new ConfusionSection(answers);
        var wrong = answers.Count(answer => answer.Actual != answer.Predicted);
        return answers.Count == 0 ? null : new Section(
            "What is taken for what",
            Html.Paragraph($"""
                The model got {wrong:N0} of {answers.Count:N0} test windows wrong.
                A row is the true class, and a column is its answer.
                """),
            matrix.classes.Count <= MostInTable
                ? matrix.Table()
                : Html.Join(matrix.Picture(), wrong > 0 ? matrix.Commonest() : Html.None));
    }

    /// <summary>The matrix alone, where its classes are few enough for a table.</summary>
    public static Html Table(IReadOnlyList<(string Actual, string Predicted)> answers) =>
        new ConfusionSection(answers) is { classes.Count: <= MostInTable } matrix ? matrix.Table() : Html.None;

    private double Share(string actual, string predicted) =>
        counts.TryGetValue((actual, predicted), out var count) ? (double)count / totals[actual] : 0;

    private Html Table() => Grid.Of("", classes, classes.Where(totals.ContainsKey), actual => actual, Box, even: true);

    private Html Box(string actual, string predicted)
    {
        var share = Share(actual, predicted);
        return share == 0 ? Html.None : Grid.Box(
            Math.Pow(share, 0.25),
            actual == predicted ? Grid.Blue : Grid.Orange,
            Html.Of($"<b>{counts[(actual, predicted)]:N0}</b><small class=\"below\">{Percent(share)}</small>"));
    }

    private Html Commonest()
    {
        var errors = counts.Keys.Where(pair => pair.Actual != pair.Predicted)
            .OrderByDescending(pair => counts[pair]).Take(ListedErrors);
        return Html.Table(
            ["true class", "taken for", "windows", "share of the class"],
            errors.Select(Html[] (pair) =>
            [
                pair.Actual,
                pair.Predicted,
                Html.Of($"{counts[pair]:N0}"),
                Percent(Share(pair.Actual, pair.Predicted)),
            ]));
    }

    private Html Picture()
    {
        var shown = Sequences.Spread(classes, MostInPicture);
        var size = Math.Min(Chart.FullWidth, 300 + (8 * shown.Count));

        // Rows run downwards, and the two axes must name the same classes.
        var columns = Axis.Names(shown, size / 15);
        var mirrored = columns.Ticks.Select(tick => (shown.Count - 1 - tick.Place, tick.Text));
        var rows = columns with { Ticks = [.. mirrored] };
        var chart = new Chart("Confusion matrix", columns, rows)
        {
            Width = size,
            Height = size - 60,
            NarrowHeight = Chart.NarrowWidth - 60,
        };
        var colours = Colours.Parse("#8f3c00", "#ee9140", "#ffffff", "#8db8de", "#1f5a9e");
        double ShadeAt(int row, int column) => Shade(shown[^(row + 1)], shown[column]);
        var picture = chart.Draw(plot => plot.Picture(chart, shown.Count, shown.Count, ShadeAt, Colours.Ramp(colours)));
        var part = shown.Count < classes.Count
            ? Html.Of($" It shows {shown.Count} of the {classes.Count} classes.")
            : Html.None;
        var key = Colours.Key(("right", colours[^1]), ("wrong", colours[1]));
        return Html.Figure(picture, Html.Of($"{key} The darker, the larger the share of the row.{part}"));
    }

    /// <summary>
    /// A place on the colour scale, whose middle is white. Right answers lie above it, and errors below. Errors start
    /// at 0.4, so that even a single wrong window shows.
    /// </summary>
    private double Shade(string actual, string predicted) => Share(actual, predicted) switch
    {
        0 => double.NaN,
        var share when actual == predicted => 0.5 + (share / 2),
        var share => 0.4 * (1 - Math.Sqrt(share)),
    };
}
