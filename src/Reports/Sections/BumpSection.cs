using EegMl.AutoML;
using EegMl.Features;
using ScottPlot;

namespace EegMl.Reports;

/// <summary>One time-frequency map, and the bumps that model it.</summary>
internal static class BumpSection
{
    public static Section? Of(RunDiagnostics diagnostics)
    {
        if (diagnostics.Bumps is not { } picture)
        {
            return null;
        }

        var times = picture.TimesSeconds;
        var hertz = picture.FrequenciesHz;
        var halfColumn = times.Length > 1 ? (times[1] - times[0]) / 2 : 0.1;
        var x = Axis.Numbers(times[0] - halfColumn, times[^1] + halfColumn, "seconds");
        var y = Frequencies(hertz);
        var chart = new Chart("A time-frequency map and its bumps", x, y) { Height = 260, Smooth = true };
        var high = Math.Max(1e-9, picture.Map.Max(row => row.Max()));
        var drawn = chart.Draw(plot =>
        {
            plot.Picture(
                chart, hertz.Length, times.Length, (row, column) => picture.Map[row][column] / high, Colours.Shades);
            Outline(plot, picture.Bumps);
        });
        return new Section(
            "Bumps",
            Html.Paragraph($"""
                Bursts of activity in one window, and the {Words.Count(picture.Bumps.Length, "bump")} fitted to them.
                A bump is half an ellipsoid; their number, sizes and places are the features.
                """),
            Html.Figure(drawn,
                Html.Of($"The wavelet map of {diagnostics.BumpSample}. The bolder an outline, the larger its bump.")));
    }

    /// <summary>The map's frequencies are geometric, so places on this axis are logarithms.</summary>
    private static Axis Frequencies(double[] hertz)
    {
        var halfRow = hertz.Length > 1 ? Math.Sqrt(hertz[1] / hertz[0]) : 1.1;
        var linear = Axis.Numbers(hertz[0] / halfRow, hertz[^1] * halfRow);
        var ticks = linear.Ticks.Select(tick => (Math.Log(tick.Place), tick.Text));
        return new Axis(Math.Log(linear.Low), Math.Log(linear.High), [.. ticks]) { Title = "Hz" };
    }

    private static void Outline(Plot plot, IReadOnlyList<Bump> bumps)
    {
        var largest = bumps.Select(bump => bump.Volume()).Append(double.Epsilon).Max();
        foreach (var bump in bumps)
        {
            var weight = Math.Clamp(bump.Volume() / largest, 0, 1);
            var outline = Marks.Ellipse(bump.TimeSeconds, bump.FrequencyHz, bump.HalfWidthSeconds, bump.HalfHeightHz)
                .Select(point => (point.X, Math.Log(Math.Max(1e-3, point.Y))));
            plot.Line(outline, Colours.Orange.WithAlpha(0.3 + (0.7 * weight)), width: (float)(0.7 + (1.8 * weight)));
        }
    }
}
