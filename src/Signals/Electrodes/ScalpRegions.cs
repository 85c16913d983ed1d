namespace EegMl.Signals;

/// <summary>
/// Where on the head an electrode of the 10-05 system lies. A bipolar channel goes by its first electrode.
/// </summary>
internal static class ScalpRegions
{
    // On the unit sphere, these bounds hold the ring from F7 through Fpz to F8, AFpz above it, and all below it.
    private const float LeastForward = 0.5f;
    private const float MostUpward = 0.25f;

    /// <summary>From front to back.</summary>
    public static IReadOnlyList<string> Names { get; } = ["frontal", "central", "temporal", "parietal", "occipital"];

    /// <summary>The region that an electrode's letters stand for, or null for a name outside the system.</summary>
    public static string? Of(string channel) => SiteOf(channel)?.Name switch
    {
        null => null,
        var name when name.Contains('T', StringComparison.Ordinal) => "temporal",
        ['C', ..] => "central",
        ['F', 'C', ..] => "central",
        ['P', 'O', ..] => "occipital",
        ['O' or 'I', ..] => "occipital",
        ['P', ..] => "parietal",
        _ => "frontal",
    };

    /// <summary>
    /// Whether blinks and eye movements are at their strongest there: Fp1, Fp2, AF7, AF8, F7, F8 and their like.
    /// </summary>
    public static bool IsByTheEyes(string channel) =>
        SiteOf(channel)?.Position is { Y: > LeastForward, Z: < MostUpward };

    private static TenFive.Site? SiteOf(string channel) => TenFive.Sites.GetValueOrDefault(channel.Split('-')[0]);
}
