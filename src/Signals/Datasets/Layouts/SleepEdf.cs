using System.Text.RegularExpressions;

namespace EegMl.Signals;

/// <summary>
/// PhysioNet's Sleep-EDF, whose file names, such as <c>SC4012E0-PSG.edf</c>, tell the person and the night.
/// </summary>
internal static partial class SleepEdf
{
    public static Listing? List(string folder, IReadOnlyList<string> files)
    {
        var entries = files.Select(Entry).OfType<RecordingEntry>().ToList();
        return entries.Count < files.Count
            ? null
            : new Listing(entries, $"{folder} is read as PhysioNet's Sleep-EDF, with each night as a session.");
    }

    public static RecordingEntry? Entry(string path) => Name().Match(Path.GetFileName(path)) is { Success: true } name
        ? RecordingEntry.Of(path).WithDefaults(
            ("subject", name.Groups["person"].Value),
            ("session", name.Groups["night"].Value),
            ("study", name.Value.StartsWith("SC", StringComparison.Ordinal) ? "cassette" : "telemetry"))
        : null;

    [GeneratedRegex(@"^(?<person>(SC4|ST7)\d\d)(?<night>\d)[A-Z]0-PSG\.edf")]
    private static partial Regex Name();
}
