using System.Text.RegularExpressions;

namespace EegMl.Signals;

/// <summary>
/// Caps that are not named by the 10-05 system: BioSemi's A1 to H32, and equidistant ones with Z1, 1L and 1R. Alone,
/// some of their labels mean something else, and only the other channels show that they are plain scalp electrodes.
/// </summary>
internal static partial class CapNames
{
    /// <summary>
    /// Ends the name of an electrode whose label is that of a 10-05 site where it does not lie: <c>C3#cap</c>.
    /// </summary>
    public const string Suffix = "#cap";

    // Extended 10-20 caps add F11 and F12. A third number that the system lacks shows a series of the cap's own.
    private const int LeastForeignNumbers = 3;

    public static IReadOnlyList<Channel> Apply(IReadOnlyList<Channel> channels)
    {
        var names = channels.Select(channel => channel.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var lettered = names.Where(name => Lettered().IsMatch(name) && !TenFive.Sites.ContainsKey(name))
            .CountBy(name => char.ToUpperInvariant(name[0]))
            .Where(series => series.Value >= LeastForeignNumbers && !names.Contains($"{series.Key}z"))
            .Select(series => series.Key).ToHashSet();
        var isEquidistant = names.Any(name => Side().IsMatch(name));
        return [.. channels.Select(channel => channel.Type switch
        {
            // Beside A3 and G3, A1 is no ear and G2 no reference input.
            ChannelType.Reference when Lettered().IsMatch(channel.Name) && names.Contains($"{channel.Name[0]}3") =>
                channel with { Type = ChannelType.Eeg },

            // Beside L1 or 1L, Z1 is on the midline and no axis of an accelerometer.
            ChannelType.Other when isEquidistant && Midline().IsMatch(channel.Name) =>
                channel with { Type = ChannelType.Eeg },
            ChannelType.Eeg when Lettered().IsMatch(channel.Name) && lettered.Contains(channel.Name[0])
                && TenFive.Sites.ContainsKey(channel.Name) => channel with { Name = channel.Name + Suffix },
            _ => channel,
        })];
    }

    [GeneratedRegex("^[A-Za-z][0-9]+$")]
    private static partial Regex Lettered();

    [GeneratedRegex("^([LR][0-9]+|[0-9]+[LR])$")]
    private static partial Regex Side();

    [GeneratedRegex("^(Z[0-9]+|[0-9]+Z)$")]
    private static partial Regex Midline();
}
