namespace EegMl.Signals;

/// <summary>
/// The trials of the cueless imagined-speech study (Derakhshesh et al.). Its amplifier pulses TRIG at the start and the
/// end of each, and the key that the participant pressed afterwards says which word they imagined.
/// </summary>
internal static class CuelessTrials
{
    public const string Group = "EEG_Raw";
    public const double RateHz = 250;

    private const int ShortestSamples = 495, LongestSamples = 505, TrialSeconds = 2;
    private const string KeyColumn = "word_keyboard_response.keys", SpoiledKey = "return";

    /// <summary>Makes an event of each pair of pulses, if there are any. Pulses without a partner are noise.</summary>
    public static void Add(RecordingDraft draft, TrackReader trigger, double rateHz)
    {
        var starts = Starts(trigger);
        var keys = ReadKeys(draft.Path);
        if (starts.Count == 0)
        {
            return;
        }

        draft.ReadsTriggers = false;
        if (keys is not null && keys.Count != starts.Count)
        {
            draft.Warn($"""
                has {starts.Count} trials, but its commands file lists {keys.Count}: the trials are left without words.
                """);
            keys = null;
        }

        draft.Events.AddRange(starts.Select((start, i) => new Annotation(start / rateHz, TrialSeconds, keys?[i] switch
        {
            null => "trial",
            "up" => "forward",
            "down" => "backward",
            "0" => "stop",
            var word => word,
        })).Where(trial => trial.Label != SpoiledKey));
    }

    private static List<int> Starts(TrackReader trigger)
    {
        // The study's own script ignores steps of 1. They count here only on a line that has no greater.
        var rises = Enumerable.Range(1, Math.Max(0, trigger.Length - 1))
            .Where(i => trigger[i] - trigger[i - 1] > 0.5).ToList();
        var edges = rises.FindAll(i => trigger[i] - trigger[i - 1] > 1) is { Count: > 0 } steep ? steep : rises;
        var starts = new List<int>();
        for (var i = 0; i < edges.Count; i++)
        {
            var partner = edges.BinarySearch(edges[i] + ShortestSamples) is var found && found < 0 ? ~found : found;
            if (partner < edges.Count && edges[partner] - edges[i] <= LongestSamples)
            {
                starts.Add(edges[i]);
                i = partner;
            }
        }

        return starts;
    }

    /// <summary>The study keeps NAME_commands.csv in a folder "behavioral" beside the folder of NAME.tdms.</summary>
    private static List<string>? ReadKeys(string path)
    {
        var name = Path.GetFileNameWithoutExtension(path) + "_commands.csv";
        var behavioral = Path.GetFullPath(
            Path.Join(Path.GetDirectoryName(Path.GetFullPath(path)), "..", "behavioral", name));
        if ((SideFile.Beside(path, name) ?? (File.Exists(behavioral) ? behavioral : null)) is not { } file)
        {
            return null;
        }

        var rows = TextFile.Read(file).Split('\n')
            .Select(line => line.Split('\t', StringSplitOptions.TrimEntries)).ToList();
        var column = Array.IndexOf(rows[0], KeyColumn);
        return column >= 0
            ? [.. rows.Skip(1).Select(row => row.ElementAtOrDefault(column) ?? "").Where(key => key.Length > 0)]
            : throw FileProblem.Damaged(file, $"it has no column {KeyColumn}");
    }
}
