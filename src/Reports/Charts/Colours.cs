using ScottPlot;

namespace EegMl.Reports;

/// <summary>The colours of the charts, and their legends.</summary>
internal static class Colours
{
    public static Color Blue { get; } = Color.FromHex("#2563a8");

    public static Color Orange { get; } = Color.FromHex("#d9731f");

    public static Color Grey { get; } = Color.FromHex("#9aa5b1");

    public static Color Ink { get; } = Color.FromHex("#3d4957");

    public static Color Grid { get; } = Color.FromHex("#edf0f3");

    public static Color Wash { get; } = Color.FromHex("#f7f9fb");

    public static IReadOnlyList<Color> Palette { get; } =
    [
        Blue,
        Orange,
        .. Parse("#2a9d6b", "#c23b4e", "#8262b8", "#8a5a3c", "#e58ac4", "#59636e", "#b5b52a", "#3fbcd4"),
    ];

    /// <summary>The scale of heat maps, from near white for 0 to dark blue for 1.</summary>
    public static IColormap Shades { get; } = Ramp([Wash, .. Parse("#b9d4ea", "#5a9bcf", "#1f5a9e", "#0c2850")]);

    public static Color[] Parse(params string[] codes) => Array.ConvertAll(codes, code => Color.FromHex(code));

    public static IColormap Ramp(Color[] colours) => new ScottPlot.Colormaps.CustomInterpolated(colours);

    /// <summary>A legend, as text beside the chart.</summary>
    public static Html Key(params IEnumerable<(string Name, Color Colour)> entries) =>
        Html.Join(entries.Select(entry => Html.Of(
            $"<span class=\"key\"><i style=\"background:{entry.Colour.ToStringRGB()}\"></i>{entry.Name}</span> ")));

    /// <summary>A legend of <see cref="Shades"/>.</summary>
    public static Html Scale(double high) => Scale("0", FormattableString.Invariant($"{high:0.00}"));

    /// <summary>A legend of <see cref="Shades"/>, with words at its ends.</summary>
    public static Html Scale(string low, string high)
    {
        var stops = string.Join(',', Enumerable.Range(0, 5).Select(step => Shades.GetColor(step / 4.0).ToStringRGB()));
        var bar = Html.Of($"<i class=\"scale\" style=\"background:linear-gradient(90deg,{stops})\"></i>");
        return Html.Of($"<span class=\"key\">{low} {bar}{high}</span> ");
    }
}
