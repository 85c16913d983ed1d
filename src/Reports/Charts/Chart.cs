using System.Text;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace EegMl.Reports;

/// <summary>The look that all charts share, and their way into the page.</summary>
internal sealed record Chart(string Description, Axis X, Axis Y)
{
    public const int FullWidth = 860;
    public const int HalfWidth = 420;

    /// <summary>How many upright names have room along the bottom of a chart of the full width.</summary>
    public const int MostNamesBelow = 56;

    public int Width { get; init; } = FullWidth;

    public int Height { get; init; } = 240;

    /// <summary>Whether the cells of a picture blend into each other.</summary>
    public bool Smooth { get; init; }

    /// <summary>Each chart is an image of its own: its identifiers cannot clash with another's, and nothing in it can act on the page.</summary>
    public Html Draw(Action<Plot> draw)
    {
        using var plot = new Plot();
        plot.Grid.MajorLineColor = Colours.Grid;
        draw(plot);

        var lettering = new Lettering(X, Y, Width, Height);
        Mark(plot.Axes.Bottom, X);
        Mark(plot.Axes.Left, Y);
        (plot.Axes.Top.FrameLineStyle.Width, plot.Axes.Right.FrameLineStyle.Width) = (0, 0);
        plot.Axes.SetLimits(X.Low, X.High, Y.Low, Y.High);
        plot.Layout.Fixed(lettering.Padding);

        var svg = plot.GetSvgXml(Width, lettering.Height)
            .Replace("<svg ", $"<svg style=\"image-rendering:{(Smooth ? "auto" : "pixelated")}\" ", StringComparison.Ordinal)
            .Replace("</svg>", $"{lettering.Svg()}</svg>", StringComparison.Ordinal);
        var encoded = Convert.ToBase64String(Encoding.UTF8.GetBytes(svg));
        return Html.Of($"<img alt=\"{Description}\" width=\"{Width}\" height=\"{lettering.Height}\" src=\"data:image/svg+xml;base64,{encoded}\">");
    }

    private static void Mark(IAxis side, Axis axis)
    {
        side.TickGenerator = new NumericManual([.. axis.Ticks.Select(tick => tick.Place)], [.. axis.Ticks.Select(_ => "")]);
        (side.MajorTickStyle.Color, side.FrameLineStyle.Color) = (Colours.Grey, Colours.Grey);
        side.FrameLineStyle.Width = axis.Ticks.Count > 0 ? 1 : 0;
    }
}
