using ScottPlot;

namespace EegMl.Reports;

/// <summary>
/// The words on a chart's axes, as SVG text that the reader's browser sets. ScottPlot's own go through this machine's fonts:
/// a container or a cluster node often has none, and every label is then lost.
/// </summary>
internal sealed class Lettering
{
    private const int LetterPixels = 7;
    private const int LinePixels = 14;
    private const int TitlePixels = 22;
    private const int Gap = 8;
    private const int Right = 20;
    private const int Top = 10;
    private const int FirstWideLetter = 0x2E80;

    private readonly Axis x;
    private readonly Axis y;
    private readonly int plotWidth;
    private readonly int plotHeight;
    private readonly int left;
    private readonly bool upright;

    /// <summary>Names along the bottom stand upright where they would touch, and the chart then grows to hold them.</summary>
    public Lettering(Axis x, Axis y, int width, int height)
    {
        (this.x, this.y) = (x, y);
        var (framed, usualBottom) = (x.Ticks.Count + y.Ticks.Count > 0, Gap + LinePixels + TitleRoom(x));
        left = Math.Min(width / 2, Longest(y) + (2 * Gap) + TitleRoom(y));
        (plotWidth, plotHeight) = (width - left - Right, height - Top - usualBottom);
        upright = x.Ticks.Count * (Longest(x) + Gap) > plotWidth;
        Height = upright ? height + Longest(x) - LinePixels + Gap : height;
        Padding = framed ? new PixelPadding(left, Right, Height - Top - plotHeight, Top) : new PixelPadding(0);
    }

    public int Height { get; }

    public PixelPadding Padding { get; }

    public Html Svg()
    {
        var floor = Top + plotHeight;
        var below = x.Ticks.Select(tick => upright
            ? Text(tick.Text, Across(tick.Place), floor + Gap, "end", turned: true)
            : Text(tick.Text, Across(tick.Place), floor + LinePixels, "middle"));
        var beside = y.Ticks.Select(tick => Text(tick.Text, left - Gap, floor - (y.Share(tick.Place) * plotHeight), "end"));
        var titles = Html.Join(
            Text(x.Title, left + (plotWidth / 2), Height - 10, "middle"), Text(y.Title, 10, Top + (plotHeight / 2), "middle", turned: true));
        return Html.Of($"""
            <g font-family="system-ui, Helvetica, Arial, sans-serif" font-size="11" fill="{Colours.Ink.ToStringRGB()}">
            {Html.Join(below)}{Html.Join(beside)}<g font-size="12.5">{titles}</g></g>
            """);
    }

    private static int TitleRoom(Axis axis) => axis.Title.Length > 0 ? TitlePixels : 0;

    private static int Longest(Axis axis) =>
        LetterPixels * axis.Ticks.Select(tick => tick.Text.Sum(letter => letter < FirstWideLetter ? 1 : 2)).Append(0).Max();

    private static Html Text(string text, double across, double down, string anchor, bool turned = false) => text.Length == 0 ? Html.None
        : Html.Of($"<text transform=\"translate({across:0.#} {down:0.#}) rotate({(turned ? -90 : 0)})\" dy=\".35em\" text-anchor=\"{anchor}\">{text}</text>");

    private double Across(double place) => left + (x.Share(place) * plotWidth);
}
