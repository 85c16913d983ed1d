using System.Text;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace EegMl.Reports;

/// <summary>A chart in the style that all share, which is embedded in the page as an SVG image.</summary>
internal sealed record Chart(string Description, Axis X, Axis Y)
{
    public const int FullWidth = 860;
    public const int HalfWidth = 420;

    /// <summary>What a screen of 390 px leaves between the page's margins.</summary>
    public const int NarrowWidth = 358;

    /// <summary>How many upright names have room along the bottom of a chart of the full width.</summary>
    public const int MostNamesBelow = 56;

    /// <summary>Above this, a chart of the full width shrinks by less than a fifth.</summary>
    private const int WidestNarrowScreen = 760;

    public int Width { get; init; } = FullWidth;

    public int Height { get; init; } = 240;

    /// <summary>The height on a narrow screen, for a chart that should keep its shape.</summary>
    public int? NarrowHeight { get; init; }

    /// <summary>Whether the cells of a picture blend into each other.</summary>
    public bool Smooth { get; init; }

    /// <summary>
    /// Each chart is an image of its own: its identifiers cannot clash with another's, and nothing in it can act on
    /// the page. A wide one is drawn again for narrow screens, where shrinking it would make its words unreadable.
    /// </summary>
    public Html Draw(Action<Plot> draw)
    {
        var image = Html.Of($"<img alt=\"{Description}\" {Source("src", draw)}>");
        if (Width <= NarrowWidth)
        {
            return image;
        }

        var narrow = (this with { Width = NarrowWidth, Height = NarrowHeight ?? Height }).Source("srcset", draw);
        var screens = Html.Of($"screen and (max-width: {Math.Min(Width, WidestNarrowScreen)}px)");
        return Html.Of($"<picture><source media=\"{screens}\" {narrow}>{image}</picture>");
    }

    /// <summary>The attributes that give an image its size and its content.</summary>
    private Html Source(string attribute, Action<Plot> draw)
    {
        using var plot = new Plot();
        plot.Grid.MajorLineColor = Colours.Grid;
        draw(plot);

        var lettering = new Lettering(X, Y, Width, Height);
        Mark(plot.Axes.Bottom, lettering.X);
        Mark(plot.Axes.Left, lettering.Y);
        plot.Axes.Top.FrameLineStyle.Width = 0;
        plot.Axes.Right.FrameLineStyle.Width = 0;
        plot.Axes.SetLimits(X.Low, X.High, Y.Low, Y.High);
        plot.Layout.Fixed(lettering.Padding);

        var rendering = Smooth ? "auto" : "pixelated";
        var svg = plot.GetSvgXml(Width, lettering.Height)
            .Replace("<svg ", $"<svg style=\"image-rendering:{rendering}\" ", StringComparison.Ordinal)
            .Replace("</svg>", $"{lettering.Svg()}</svg>", StringComparison.Ordinal);
        var address = $"data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(svg))}";
        return Html.Of($"width=\"{Width}\" height=\"{lettering.Height}\" {attribute}=\"{address}\"");
    }

    private static void Mark(IAxis side, Axis axis)
    {
        side.TickGenerator = new NumericManual(
            [.. axis.Ticks.Select(tick => tick.Place)], [.. axis.Ticks.Select(_ => "")]);
        side.MajorTickStyle.Color = Colours.Grey;
        side.FrameLineStyle.Color = Colours.Grey;
        side.FrameLineStyle.Width = axis.Ticks.Count > 0 ? 1 : 0;
    }
}
