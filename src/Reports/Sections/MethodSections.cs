using EegMl.AutoML;
using EegMl.Trainers;
using ScottPlot;
using ScottPlot.TickGenerators;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>The workings of bump modelling and of stepwise fusion.</summary>
internal static class MethodSections
{
    public static Html Bumps(RunDiagnostics diagnostics)
    {
        if (diagnostics.Bumps is not { } picture)
        {
            return Html.None;
        }

        // The map's frequencies are geometric, so the axis is their logarithm.
        var (times, hertz) = (picture.TimesSeconds, picture.FrequenciesHz);
        var (halfRow, halfColumn) = (hertz.Length > 1 ? Math.Log(hertz[1] / hertz[0]) / 2 : 0.1, times.Length > 1 ? times[1] / 2 : 0.1);
        var chart = Chart.Draw("A time-frequency map and its bumps", Chart.FullWidth, 280, plot =>
        {
            var edges = new CoordinateRect(-halfColumn, times[^1] + halfColumn, Math.Log(hertz[0]) - halfRow, Math.Log(hertz[^1]) + halfRow);
            Chart.Heat(plot, hertz.Length, times.Length, (row, column) => picture.Map[row][column], Chart.Shades, 0, picture.Map.Max(row => row.Max()), edges);
            foreach (var bump in picture.Bumps)
            {
                Chart.Line(plot, Enumerable.Range(0, 33).Select(step => Math.SinCos(step * Math.PI / 16)).Select(turn =>
                    (bump.TimeSeconds + (turn.Cos * bump.HalfWidthSeconds), Math.Log(Math.Max(1e-3, bump.FrequencyHz + (turn.Sin * bump.HalfHeightHz))))),
                        Chart.Orange);
            }

            var marked = Diagnosis.Spread(hertz, 6);
            plot.Axes.Left.TickGenerator = new NumericManual([.. marked.Select(value => Math.Log(value))],
                [.. marked.Select(value => FormattableString.Invariant($"{value:0.#}"))]);
            (plot.Axes.Bottom.Label.Text, plot.Axes.Left.Label.Text) = ("seconds", "Hz");
        }, smooth: true);
        return Html.Section(
            "Bumps",
            Html.Paragraph(
                $"One window's wavelet map, and the {Count(picture.Bumps.Length, "half ellipsoid")} fitted to it. Their statistics are the bump features."),
            Html.Figure(chart, diagnostics.BumpSample));
    }

    public static Html Fusion(FusionChoice? choice)
    {
        if (choice is not { Steps.Length: > 0, Singles.Length: > 0 })
        {
            return Html.None;
        }

        var best = choice.Singles.MaxBy(single => single.Validation)!;
        var chart = Chart.Draw("Fusion steps", Chart.FullWidth, 300, plot =>
        {
            Chart.Guide(plot, -0.5, choice.Steps.Length - 0.5, best.Validation, best.Validation);
            Chart.Line(plot, choice.Steps.Select((step, place) => ((double)place, step.Validation)), Chart.Blue, markerSize: 7);
            Chart.Shares(plot, choice.Steps.Select(step => step.Validation).Append(best.Validation));
            Chart.NameBelow(plot, [.. choice.Steps.Select(step => $"{(step.Added ? '+' : '-')} {step.Name}")], Chart.FullWidth);
        });
        return Html.Section(
            "Fusion steps",
            Html.Paragraph($"""
                Bands, then sets of electrodes, were added and removed while validation improved. Kept:
                {string.Join(", ", choice.Bands.Concat(choice.Sets))}.
                """),
            Html.Figure(chart, Html.Of(
                $"Balanced accuracy on validation data. The grey line is the best single group, {best.Band} at {best.Set}, with {Percent(best.Validation)}.")));
    }
}
