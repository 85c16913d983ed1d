using EegMl.AutoML;
using ScottPlot;

namespace EegMl.Reports;

/// <summary>Scores with their intervals, one under another.</summary>
internal static class IntervalChart
{
    public static Html Of(IReadOnlyList<(string Name, double Score, Interval? Interval, Color Colour)> rows, string axis) =>
        Chart.Draw(axis, Chart.FullWidth, 70 + (22 * rows.Count), plot =>
        {
            foreach (var (place, row) in rows.Reverse().Index())
            {
                Chart.Line(plot, [(row.Interval?.Low ?? row.Score, place), (row.Interval?.High ?? row.Score, place)], row.Colour);
                Chart.Dots(plot, [(row.Score, place)], row.Colour, 9);
            }

            var (low, high) = (rows.Min(row => row.Interval?.Low ?? row.Score), rows.Max(row => row.Interval?.High ?? row.Score));
            var room = Math.Max(0.005, 0.04 * (high - low));
            Chart.Name(plot.Axes.Left, [.. rows.Reverse().Select(row => row.Name)], rows.Count);
            Chart.Format(plot.Axes.Bottom, "0.#%");
            plot.Axes.Left.TickLabelStyle.FontSize = 12;
            plot.Axes.Bottom.Label.Text = axis;
            plot.Axes.SetLimits(low - room, high + room, -0.6, rows.Count - 0.4);
        });
}
