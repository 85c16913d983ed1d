using System.Globalization;

namespace EegMl.Signals;

/// <summary>
/// PhysioNet's EEG Motor Movement/Imagery Dataset, whose file names, such as <c>S001R04.edf</c>, tell the person and
/// the task.
/// </summary>
internal static class Eegmmidb
{
    public const int Subjects = 109;
    public const int Runs = 14;

    public static Listing? List(string folder, IReadOnlyList<string> files)
    {
        var entries = files.Select(Entry).OfType<RecordingEntry>().ToList();
        if (entries.Count < files.Count)
        {
            return null;
        }

        var note = $"{folder} is read as PhysioNet's eegmmidb. Each person came once, so its runs are not sessions.";
        return entries.Select(entry => entry.Labels["task"]).Where(task => task != "baseline").Distinct().Count() < 2
            ? new Listing(entries, note)
            : new Listing(entries, note,
                "T1 and T2 mean left-fist and right-fist in some of these runs, "
                + "and both-fists and both-feet in others. --events takes those names.");
    }

    public static RecordingEntry? Entry(string path) => Run(path) is not { } run
        ? null
        : RecordingEntry.Of(path).WithDefaults(
            ("subject", Path.GetFileName(path)[..4].ToUpperInvariant()),
            ("run", $"R{run:00}"),
            ("state", BaselineState(run) ?? (run % 2 == 0 ? "imagined" : "executed")),
            ("task", run <= 2 ? "baseline" : IsLeftOrRight(run) ? "left-right" : "fists-feet"));

    public static Recording WithMeanings(Recording recording) =>
        Run(recording.Path) is not { } run ? recording : recording with
        {
            Events = [.. recording.Events.Select(item => Meaning(item.Label, run) is { } meaning
                ? item with { Label = meaning, Code = item.Label, Alias = BaselineState(run) }
                : item)],
        };

    private static string? Meaning(string code, int run) => code switch
    {
        "T0" => "rest",
        "T1" when run > 2 => IsLeftOrRight(run) ? "left-fist" : "both-fists",
        "T2" when run > 2 => IsLeftOrRight(run) ? "right-fist" : "both-feet",
        _ => null,
    };

    // Also a name of the run's one annotation, since "rest" selects the pauses between trials as well.
    private static string? BaselineState(int run) => run switch { 1 => "eyes-open", 2 => "eyes-closed", _ => null };

    private static bool IsLeftOrRight(int run) => run % 4 is 3 or 0;

    private static int? Run(string path)
    {
        var name = Path.GetFileName(path).ToUpperInvariant();
        if (name is not ['S', _, _, _, 'R', _, _, '.', 'E', 'D', 'F'])
        {
            return null;
        }

        var subject = Number(name[1..4]);
        var run = Number(name[5..7]);
        return subject is >= 1 and <= Subjects && run is >= 1 and <= Runs ? run : null;
    }

    private static int Number(string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : 0;
}
