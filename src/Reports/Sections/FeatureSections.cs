using EegMl.AutoML;
using EegMl.Signals;

namespace EegMl.Reports;

/// <summary>What the features look like, and where in the signal the classes differ.</summary>
internal static class FeatureSections
{
    private const int MainRhythms = 5;

    public static Html Maps(RunDiagnostics diagnostics)
    {
        var colourings = new[] { (By: "person", Labels: diagnostics.People), (By: "class", Labels: diagnostics.Classes) }
            .Where(colouring => colouring.Labels.Distinct().Skip(1).Any()).DistinctBy(colouring => string.Join('\n', colouring.Labels));
        var windows = diagnostics.MapsAreOfTest ? "test windows" : "training windows, which a network has seen,";
        return diagnostics.Maps.Count == 0 ? Html.None : Html.Section(
            "What the features see",
            Html.Paragraph($"""
                {diagnostics.People.Count} {windows} laid out by t-SNE, before any learner.
                Near points have like features; distances between clusters mean little.
                """),
            Html.Beside(colourings.SelectMany(colouring => diagnostics.Maps.Select(map => Map(map, colouring.By, colouring.Labels)))));
    }

    public static Html Informativeness(RunDiagnostics diagnostics)
    {
        if (diagnostics.Informativeness is not { } measured)
        {
            return Html.None;
        }

        var (values, byRhythm) = (measured.Corrected ?? measured.Values, measured.RhythmCorrected ?? measured.RhythmValues);
        var changes = string.Join(" and ",
            new[] { measured.CorrectedForSession ? "sessions" : null, measured.CorrectedForState ? "states" : null }.OfType<string>());
        var (high, rhythmHigh) = (Math.Max(0.01, values.Max(row => row.Max())), byRhythm.SelectMany(row => row.Take(MainRhythms)).Append(0.01).Max());
        var placed = measured.Electrodes.Zip(byRhythm, (name, own) => (Position: Electrodes.Position(name), Values: own))
            .Where(electrode => electrode.Position is not null).ToList();
        var heads = measured.Rhythms.Take(placed.Count > 0 ? MainRhythms : 0).Select((rhythm, index) =>
            Html.Figure(ScalpChart.Of($"Informativeness of {rhythm}", [.. placed.Select(electrode => (electrode.Position!.Value, electrode.Values[index]))],
                rhythmHigh), rhythm));
        var (hertz, count) = (measured.FrequenciesHz, measured.Electrodes.Length);
        var spectrum = Chart.Draw("Informativeness by electrode and frequency", Chart.FullWidth, Math.Clamp(70 + (16 * count), 130, 440), plot =>
        {
            var edges = new ScottPlot.CoordinateRect(hertz[0] / 2, hertz[^1] + (hertz[0] / 2), -0.5, count - 0.5);
            Chart.Heat(plot, count, hertz.Length, (row, column) => values[count - 1 - row][column], Chart.Shades, 0, high, edges);
            Chart.Name(plot.Axes.Left, [.. measured.Electrodes.AsEnumerable().Reverse()], 32);
            plot.Axes.Bottom.Label.Text = "Hz";
        });
        return Html.Section(
            "Which electrodes and rhythms matter",
            Html.Paragraph($"""
                Informativeness is one minus the overlap of two classes' amplitudes, averaged over pairs of classes: 0 is useless and 1 is perfect.
                {(changes.Length > 0 ? $"It is discounted here by what changes between {changes}." : "")} It describes the signal, not the model,
                and was measured on {diagnostics.InformativenessSample}.
                """),
            placed.Count > 0 ? Html.Figure(Html.Beside(heads), Html.Of($"{Chart.Scale(rhythmHigh)} The head from above, nose up.")) : Html.None,
            Html.Figure(spectrum, Html.Of(
                $"{Chart.Scale(high)} A lone stripe at 50 or 60 Hz is mains hum, which marks a recording and not a brain: --filter notch-hz removes it.")),
            Html.Beside(Rhythms(measured), Correlations(measured.CorrelationShares)));
    }

    private static Html Map(FeatureMap map, string by, IReadOnlyList<string> labels)
    {
        var groups = labels.Index().GroupBy(point => point.Item, point => point.Index)
            .Select((group, index) => (Points: group, Colour: Chart.Palette[index % Chart.Palette.Count])).ToList();
        var chart = Chart.Draw($"t-SNE of {map.Features} by {by}", Chart.HalfWidth, 340, plot =>
        {
            groups.ForEach(group => Chart.Dots(plot, group.Points.Select(point => ((double)map.X[point], (double)map.Y[point])), group.Colour.WithAlpha(0.8)));
            plot.Layout.Frameless();
            plot.HideGrid();
            plot.DataBackground.Color = ScottPlot.Color.FromHex("#f7f9fb");
        });
        var key = Chart.Key(groups.Select(group => (Chart.Label(group.Points.Key), group.Colour)));
        return Html.Figure(chart, Html.Of($"<b>{(map.Deep ? "Deep" : "Handcrafted")}: {map.Features}</b>, by {by}<br>{key}"));
    }

    private static Html Rhythms(Features.Informativeness measured) => measured.Rhythms.Length == 0 ? Html.None : Html.Figure(
        Chart.Draw("Informativeness of each rhythm", Chart.HalfWidth, 220, plot =>
        {
            Bars(plot, Means(measured.RhythmValues), Chart.Grey, 0.7);
            Bars(plot, Means(measured.RhythmCorrected ?? measured.RhythmValues), Chart.Blue, 0.7);
            Chart.NameBelow(plot, measured.Rhythms, Chart.HalfWidth);
        }),
        Html.Of($"The mean over electrodes. {(measured.RhythmCorrected is null ? Html.None : Chart.Key(("plain", Chart.Grey), ("discounted", Chart.Blue)))}"));

    private static IEnumerable<(double, double)> Means(double[][] table) =>
        Enumerable.Range(0, table[0].Length).Select(column => ((double)column, table.Average(row => row[column])));

    private static Html Correlations(double[] shares) => Html.Figure(
        Chart.Draw("Correlations between harmonics", Chart.HalfWidth, 220, plot =>
        {
            Bars(plot, shares.Select((share, bin) => ((((2 * bin) + 1.0) / shares.Length) - 1, share)), Chart.Blue, 1.7 / shares.Length);
            Chart.Format(plot.Axes.Left, "0%");
        }),
        "Correlations between the amplitudes of two frequencies. Near 0, each tells something new.");

    private static void Bars(ScottPlot.Plot plot, IEnumerable<(double Place, double Height)> bars, ScottPlot.Color colour, double width)
    {
        plot.Add.Bars(
            bars.Select(bar => new ScottPlot.Bar { Position = bar.Place, Value = bar.Height, FillColor = colour, Size = width, LineWidth = 0 }).ToArray());
        plot.Axes.Margins(bottom: 0);
    }
}
