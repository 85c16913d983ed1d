using ScottPlot;

namespace EegMl.Reports;

/// <summary>What is drawn between a chart's axes.</summary>
internal static class Marks
{
    // A PDF viewer blurs a picture that has one pixel for each cell.
    private const int SharpPixels = 500;

    public static void Line(
        this Plot plot, IEnumerable<(double X, double Y)> points, Color colour, float dotSize = 0, float width = 2)
    {
        if (points.Select(point => new Coordinates(point.X, point.Y)).ToArray() is { Length: > 0 } places)
        {
            var line = plot.Add.Scatter(places, colour);
            line.LineWidth = width;
            line.MarkerSize = dotSize;
        }
    }

    /// <summary>The size at which this many dots fit side by side across a chart.</summary>
    public static float DotSize(int count) => count > 40 ? 5 : 9;

    public static void Dots(this Plot plot, IEnumerable<(double X, double Y)> points, Color colour, float size = 6) =>
        plot.Line(points, colour, size, 0);

    /// <summary>
    /// A thin line to read the others against. It is not dashed, because Skia's SVG writer prints a warning for each
    /// dash.
    /// </summary>
    public static void Guide(this Plot plot, Axis along, double height) =>
        plot.Line([(along.Low, height), (along.High, height)], Colours.Grey, width: 1);

    public static void Bars(
        this Plot plot, IEnumerable<(double Place, double Height)> bars, Color colour, double width) =>
        plot.Add.Bars(bars.Select(bar => new Bar
        {
            Position = bar.Place,
            Value = bar.Height,
            FillColor = colour,
            Size = width,
            LineWidth = 0,
        }).ToArray());

    /// <summary>The outline of an ellipse.</summary>
    public static IEnumerable<(double X, double Y)> Ellipse(double x, double y, double halfWidth, double halfHeight) =>
        Enumerable.Range(0, 61)
            .Select(step => Math.SinCos(step * Math.PI / 30))
            .Select(turn => (x + (halfWidth * turn.Cos), y + (halfHeight * turn.Sin)));

    /// <summary>
    /// Fills both axes with a picture of shares from 0 to 1. Row 0 is at the bottom, and NaN is clear.
    /// </summary>
    public static void Picture(
        this Plot plot, Chart chart, int rows, int columns, Func<int, int, double> share, IColormap colours)
    {
        int Zoom(int cells) => chart.Smooth ? 1 : Math.Max(1, SharpPixels / cells);
        var (tall, wide) = (Zoom(rows), Zoom(columns));
        var pixels = new double[rows * tall, columns * wide];
        for (var cell = 0; cell < rows * columns; cell++)
        {
            var (row, column) = Math.DivRem(cell, columns);
            var value = share(rows - 1 - row, column);
            for (var pixel = 0; pixel < tall * wide; pixel++)
            {
                pixels[(row * tall) + (pixel / wide), (column * wide) + (pixel % wide)] = value;
            }
        }

        var map = plot.Add.Heatmap(pixels);
        map.Colormap = colours;
        map.ManualRange = new ScottPlot.Range(0, 1);
        map.Rectangle = new CoordinateRect(chart.X.Low, chart.X.High, chart.Y.Low, chart.Y.High);
    }
}
