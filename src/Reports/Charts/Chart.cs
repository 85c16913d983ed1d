using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace EegMl.Reports;

/// <summary>The look that all charts share, and their way into the page.</summary>
internal static partial class Chart
{
    public const int FullWidth = 860;
    public const int HalfWidth = 420;
    private const int LongestLabel = 28;

    public static Color Blue { get; } = Color.FromHex("#2563a8");

    public static Color Orange { get; } = Color.FromHex("#d9731f");

    public static Color Grey { get; } = Color.FromHex("#9aa5b1");

    public static Color Ink { get; } = Color.FromHex("#3d4957");

    public static IReadOnlyList<Color> Palette { get; } =
        [Blue, Orange, .. new[] { "#2a9d6b", "#c23b4e", "#8262b8", "#8a5a3c", "#e58ac4", "#59636e", "#b5b52a", "#3fbcd4" }.Select(hex => Color.FromHex(hex))];

    /// <summary>From nothing to much.</summary>
    public static IColormap Shades { get; } = Ramp("#f7f9fb", "#b9d4ea", "#5a9bcf", "#1f5a9e", "#0c2850");

    public static IColormap Ramp(params string[] colours) => new ScottPlot.Colormaps.CustomInterpolated([.. colours.Select(hex => Color.FromHex(hex))]);

    /// <summary>Each chart is an image of its own: its identifiers cannot clash with another's, and nothing in it can act on the page.</summary>
    public static Html Draw(string description, int width, int height, Action<Plot> draw, bool smooth = false)
    {
        using var plot = new Plot();
        plot.Axes.Color(Ink);
        plot.Axes.FrameColor(Grey);
        plot.Grid.MajorLineColor = Color.FromHex("#edf0f3");
        (plot.Axes.Top.FrameLineStyle.Width, plot.Axes.Right.FrameLineStyle.Width) = (0, 0);
        foreach (var axis in new IAxis[] { plot.Axes.Left, plot.Axes.Bottom })
        {
            (axis.Label.Bold, axis.Label.FontSize, axis.TickLabelStyle.FontSize, axis.MinorTickStyle.Length, axis.MajorTickStyle.Color) = (false, 13, 11, 0,
                Grey);
            Format(axis, "0.###");
        }

        draw(plot);

        // The reader's fonts differ from those that placed each letter here, so only the start of a text is kept.
        var svg = LetterPlaces().Replace(Fonts().Replace(plot.GetSvgXml(width, height), ""), "$1\"")
            .Replace("<svg ", $"<svg font-family=\"Helvetica, Arial, sans-serif\" style=\"image-rendering:{(smooth ? "auto" : "pixelated")}\" ",
                StringComparison.Ordinal);
        var encoded = Convert.ToBase64String(Encoding.UTF8.GetBytes(svg));
        return Html.Of($"<img alt=\"{description}\" width=\"{width}\" height=\"{height}\" src=\"data:image/svg+xml;base64,{encoded}\">");
    }

    public static void Format(IAxis axis, string format) =>
        axis.TickGenerator = new NumericAutomatic
        {
            LabelFormatter = value => value.ToString(format, CultureInfo.InvariantCulture),
            IntegerTicksOnly = format == "0"
        };

    /// <summary>Makes the left axis one of percentages that holds these, with no mark beyond 0 or 100.</summary>
    public static void Shares(Plot plot, IEnumerable<double> shares)
    {
        var sorted = shares.Order().ToList();
        var (low, high) = (Math.Max(0, sorted[0] - 0.01), Math.Min(1, sorted[^1] + 0.01));
        Format(plot.Axes.Left, "0.#%");
        plot.Axes.SetLimitsY(low - (0.03 * (high - low)), high + (0.03 * (high - low)));
    }

    /// <summary>Names the places 0, 1, 2 … of an axis, or as many of them as have room.</summary>
    public static void Name(IAxis axis, IReadOnlyList<string> names, int most)
    {
        var shown = Enumerable.Range(0, names.Count).Where(index => index % ((names.Count + most - 1) / most) == 0).ToList();
        axis.TickGenerator = new NumericManual([.. shown.Select(index => (double)index)], [.. shown.Select(index => Label(names[index]))]);
    }

    /// <summary>As <see cref="Name"/>, along the bottom, where long names stand upright.</summary>
    public static void NameBelow(Plot plot, IReadOnlyList<string> names, int width)
    {
        var longest = names.Max(name => Label(name).Length);
        Name(plot.Axes.Bottom, names, width / 15);
        if (names.Count * (longest + 2) * 7 > width - 80)
        {
            (plot.Axes.Bottom.TickLabelStyle.Rotation, plot.Axes.Bottom.TickLabelStyle.Alignment) = (-90, Alignment.MiddleRight);
            plot.Axes.Bottom.MinimumSize = (7 * longest) + (plot.Axes.Bottom.Label.Text.Length > 0 ? 40 : 16);
        }
    }

    public static string Label(string name) => Html.Printable(name).Replace('\n', ' ').EnumerateRunes().ToList() is var letters && letters.Count > LongestLabel
        ? string.Concat(letters.Take(LongestLabel - 1)) + "…"
        : string.Concat(letters);

    public static void Line(Plot plot, IEnumerable<(double X, double Y)> points, Color colour, float markerSize = 0)
    {
        var line = plot.Add.Scatter(points.Select(point => new Coordinates(point.X, point.Y)).ToArray(), colour);
        (line.LineWidth, line.MarkerSize) = (2, markerSize);
    }

    /// <summary>A thin line to read the others against. It is not dashed, because Skia's SVG writer prints a warning for each dash.</summary>
    public static void Guide(Plot plot, double left, double right, double leftHeight, double rightHeight) =>
        plot.Add.Line(left, leftHeight, right, rightHeight).Color = Grey;

    public static void Dots(Plot plot, IEnumerable<(double X, double Y)> points, Color colour, float size = 6)
    {
        if (points.Select(point => new Coordinates(point.X, point.Y)).ToArray() is { Length: > 0 } places)
        {
            plot.Add.ScatterPoints(places, colour).MarkerSize = size;
        }
    }

    /// <summary>
    /// Fills the plot with a picture of values from <paramref name="low"/> to <paramref name="high"/>. Row 0 is at the bottom, and NaN is clear.
    /// </summary>
    public static void Heat(Plot plot, int rows, int columns, Func<int, int, double> value, IColormap colours, double low, double high,
        CoordinateRect? place = null)
    {
        var values = new double[rows, columns];
        for (var cell = 0; cell < values.Length; cell++)
        {
            values[rows - 1 - (cell / columns), cell % columns] = value(cell / columns, cell % columns);
        }

        var (map, edges) = (plot.Add.Heatmap(values), place ?? new CoordinateRect(-0.5, columns - 0.5, -0.5, rows - 0.5));
        (map.Colormap, map.ManualRange, map.Rectangle) = (colours, new ScottPlot.Range(low, Math.Max(high, low + 1e-9)), edges);
        plot.HideGrid();
        plot.Axes.SetLimits(edges.Left, edges.Right, edges.Bottom, edges.Top);
    }

    /// <summary>A legend, as text beside the chart.</summary>
    public static Html Key(params IEnumerable<(string Name, Color Colour)> entries) =>
        Html.Join(entries.Select(entry => Html.Of($"<span class=\"key\"><i style=\"background:{entry.Colour.ToStringRGB()}\"></i>{entry.Name}</span> ")));

    /// <summary>A legend of <see cref="Shades"/>.</summary>
    public static Html Scale(double high) =>
        Key(Enumerable.Range(0, 5).Select(step => (FormattableString.Invariant($"{high * step / 4:0.00}"), Shades.GetColor(step / 4.0))));

    [GeneratedRegex("(?<=<text [^<>]*)( [xy]=\"[^\",]*),[^\"]*\"")]
    private static partial Regex LetterPlaces();

    [GeneratedRegex(" font-family=\"[^\"<>]*\"")]
    private static partial Regex Fonts();
}
