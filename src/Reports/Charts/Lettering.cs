using ScottPlot;

namespace EegMl.Reports;

/// <summary>
/// The words on a chart's axes, as SVG text that the reader's browser sets. ScottPlot's own go through this machine's
/// fonts: a container or a cluster node often has none, and every label is then lost.
/// </summary>
internal sealed class Lettering
{
    private const int LetterPixels = 7;
    private const int LinePixels = 14;
    private const int LeastRowPixels = 12;
    private const int TitlePixels = 22;
    private const int Gap = 8;
    private const int Right = 20;
    private const int Top = 10;

    /// <summary>The scripts of East Asia start here. Their letters are twice as wide.</summary>
    private const int FirstWideLetter = 0x2E80;

    /// <summary>Numbers along the bottom are thinned out, but stand upright where fewer would be left.</summary>
    private const int LeastNumbers = 3;

    private readonly int width;
    private readonly int plotWidth;
    private readonly int plotHeight;
    private readonly int left;
    private readonly bool upright;

    /// <summary>
    /// Names along the bottom stand upright where they would touch, and the chart grows to hold them.
    /// </summary>
    public Lettering(Axis x, Axis y, int width, int height)
    {
        this.width = width;
        plotHeight = height - Top - (Gap + LinePixels + TitleRoom(x));
        var besideNames = (2 * Gap) + TitleRoom(y);
        Y = y.Thinned(plotHeight / LeastRowPixels, ((width * 3 / 5) - besideNames) / LetterPixels);
        left = Longest(Y) + besideNames;
        plotWidth = width - left - Right;

        var abreast = plotWidth / (Longest(x) + Gap);
        upright = x.Ticks.Count > abreast && (x.HasNames || abreast < LeastNumbers);
        X = x.Thinned(upright ? plotWidth / LeastRowPixels : abreast, Words.UsualLetters);
        Height = upright ? height + Longest(X) - LinePixels + Gap : height;
        Padding = x.Ticks.Count + y.Ticks.Count > 0
            ? new PixelPadding(left, Right, Height - Top - plotHeight, Top)
            : new PixelPadding(0);
    }

    /// <summary>The bottom axis, with the marks that have room.</summary>
    public Axis X { get; }

    /// <summary>The left axis, with the marks that have room.</summary>
    public Axis Y { get; }

    public int Height { get; }

    public PixelPadding Padding { get; }

    public Html Svg()
    {
        var floor = Top + plotHeight;
        var below = X.Ticks.Select(tick => upright
            ? Text(tick.Text, Across(tick.Place), floor + Gap, "end", turned: true)
            : Text(tick.Text, Across(tick.Place), floor + LinePixels, "middle"));
        var beside = Y.Ticks.Select(
            tick => Text(tick.Text, left - Gap, floor - (Y.Share(tick.Place) * plotHeight), "end"));
        var titleCentre = Math.Min(left + (plotWidth / 2), width - (X.Title.Length * LetterPixels / 2));
        var titles = Html.Join(
            Text(X.Title, titleCentre, Height - 10, "middle"),
            Text(Y.Title, 10, Top + (plotHeight / 2), "middle", turned: true));
        return Html.Of($"""
            <g font-family="system-ui, Helvetica, Arial, sans-serif" font-size="12" fill="{Colours.Ink.ToStringRGB()}">
            {Html.Join(below)}{Html.Join(beside)}<g font-size="12.5">{titles}</g></g>
            """);
    }

    private static int TitleRoom(Axis axis) => axis.Title.Length > 0 ? TitlePixels : 0;

    private static int Longest(Axis axis) =>
        LetterPixels * axis.Ticks.Select(tick => tick.Text.Sum(letter => letter < FirstWideLetter ? 1 : 2))
            .Append(0).Max();

    private static Html Text(string text, double across, double down, string anchor, bool turned = false)
    {
        var place = Html.Of($"translate({across:0.#} {down:0.#}) rotate({(turned ? -90 : 0)})");
        return text.Length == 0
            ? Html.None
            : Html.Of($"<text transform=\"{place}\" dy=\".35em\" text-anchor=\"{anchor}\">{text}</text>");
    }

    private double Across(double place) => left + (X.Share(place) * plotWidth);
}
