using System.Globalization;
using System.Text.RegularExpressions;
using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>Times such as <c>1h30m</c> and sizes such as <c>2GB</c>.</summary>
internal static partial class Quantities
{
    public static TimeSpan ParseTime(string text, string source)
    {
        var match = TimePattern().Match(text.Trim());
        if (!match.Success)
        {
            throw new BadInputException($"{source} must be a time such as 90s, 3m or 1h30m, not '{text}'.");
        }

        var parts = match.Groups["number"].Captures.Zip(match.Groups["unit"].Captures);
        return TimeSpan.FromSeconds(parts.Sum(part => Number(part.First.Value) * SecondsIn(part.Second.Value)));

        static int SecondsIn(string unit) =>
            unit.ToUpperInvariant() switch { ['H', ..] => 3600, ['M', ..] => 60, _ => 1 };
    }

    public static long ParseBytes(string text, string source)
    {
        var match = SizePattern().Match(text.Trim());
        if (!match.Success)
        {
            throw new BadInputException($"{source} must be a size such as 800MB or 2GB, not '{text}'.");
        }

        var power = 1 + "KMGT".IndexOf(match.Groups["unit"].Value, StringComparison.OrdinalIgnoreCase);
        return (long)(Number(match.Groups["number"].Value) * Math.Pow(1024, power));
    }

    public static string Format(TimeSpan time) =>
        time.TotalSeconds % 60 == 0
            ? FormattableString.Invariant($"{time.TotalMinutes}m")
            : FormattableString.Invariant($"{time.TotalSeconds:0.###}s");

    public static string Format(long bytes) => FormattableString.Invariant($"{bytes >> 20}MB");

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^(?:(?<number>[0-9]{1,7}(?:\.[0-9]+)?) ?(?<unit>h|min|m|sec|s|$) ?){1,3}$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TimePattern();

    [GeneratedRegex(@"^(?<number>[0-9]{1,6}(?:\.[0-9]+)?) ?(?<unit>[KMGT])(?:i?B)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SizePattern();
}
