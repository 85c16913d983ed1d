using System.Text.RegularExpressions;
using EegMl.Core;

namespace EegMl.Signals;

/// <summary>
/// Gives a recording the events of a file that its manifest names, or that lies beside it under a usual name.
/// </summary>
internal static partial class EventFiles
{
    /// <summary>The column of a manifest that names such a file.</summary>
    public const string Column = "events_path";

    // MNE's events and annotations; scored sleep, as in Sleep-EDF and PhysioNet's HMC set; and a table.
    private static readonly string[] Endings =
    [
        "-eve.fif", "_eve.fif", "-eve.fif.gz", "-annot.fif", "_annot.fif",
        "-Hypnogram.edf", "_Hypnogram.edf", "-hypnogram.edf", "_hypnogram.edf", "_sleepscoring.edf",
        "_events.tsv", "_events.csv", "-events.tsv", "-events.csv",
    ];

    /// <summary>With the events of the file that the user named, in place of its own.</summary>
    public static Recording Named(Recording recording, string file)
    {
        if (!RecordingFile.Exists(file))
        {
            throw new BadInputException($"{file}, the {Column} of {recording.Path}, does not exist. Check the path.");
        }

        return Read(file, recording) is { Count: > 0 } events
            ? Replace(recording, file, events)
            : recording.Warn($"keeps its own events, since {Path.GetFileName(file)} lists none.");
    }

    /// <summary>
    /// With the events of the files beside it. Its own stay, but for those whose labels such a file has too.
    /// </summary>
    public static Recording Beside(Recording recording)
    {
        foreach (var file in Find(recording.Path))
        {
            try
            {
                var isTable = TableParts.IsTable(file);
                recording = isTable && !EventTable.Holds(file)
                    ? recording
                    : Replace(recording, file, Read(file, recording), keepsOtherLabels: true);
            }
            catch (BadInputException error)
            {
                // Nobody asked for this file, so the signal is still of use without it.
                recording = recording.Warn($"is read without the events beside it: {error.Message}");
            }
        }

        return recording;
    }

    /// <summary>Whether a folder scan should pass over the file.</summary>
    public static bool IsOne(string path) => RecordingFile.HasExtension(path, ".edf", ".fif")
        && (Endings.Any(ending => RecordingFile.HasExtension(path, ending)) || EventFile.HoldsEventsOnly(path));

    /// <summary>With these events in place of its own, of which the bad spans stay.</summary>
    /// <param name="recording">As it was read.</param>
    /// <param name="file">Where the events are from.</param>
    /// <param name="events">Along the stored samples.</param>
    /// <param name="keepsOtherLabels">Whether its own events stay where none of these has their label.</param>
    public static Recording Replace(
        Recording recording, string file, IReadOnlyList<Annotation> events, bool keepsOtherLabels = false)
    {
        if (events.Count == 0)
        {
            return recording;
        }

        var seconds = recording.Length / recording.RateHz;
        var within = events.Where(item => item.OnsetSeconds <= seconds && item.OnsetSeconds + item.DurationSeconds >= 0)
            .Select(item => item.OnsetSeconds >= 0 ? item
                : item with { OnsetSeconds = 0, DurationSeconds = item.OnsetSeconds + item.DurationSeconds })
            .ToList();
        var listed = within.Select(Place).ToHashSet();
        var labels = within.Select(item => item.Label).ToHashSet();
        var own = recording.Events.Where(item => EventNames.IsBad(item)
            ? !listed.Contains(Place(item))
            : keepsOtherLabels && !labels.Contains(item.Label));
        recording = Joins.Apply(recording with { Events = [.. within.Concat(own).OrderBy(item => item.OnsetSeconds)] });
        if (TableParts.IsTable(file)
            && new LegacyText().Note(file, within.Select(item => item.Label)).Doubt is { } doubt)
        {
            recording = recording with { Warnings = [.. recording.Warnings, $"{file} {doubt}"] };
        }

        var lost = events.Count - within.Count;
        return lost == 0 ? recording
            : recording.Warn(
                $"has no signal at the times of {lost} events in {Path.GetFileName(file)}: they are left out.");

        (double, string) Place(Annotation item) => (Math.Round(item.OnsetSeconds * recording.RateHz), item.Label);
    }

    private static IReadOnlyList<Annotation> Read(string file, Recording recording) =>
        EventFile.Read(AnnexedFiles.Check(file), recording) ?? EventTable.Read(file).ConvertAll(recording.Place);

    private static IEnumerable<string> Find(string path)
    {
        var folder = Path.GetDirectoryName(path) ?? "";
        var stem = Path.GetFileNameWithoutExtension(Decompression.PlainName(path));
        string[] stems = [stem, SignalEnding().Replace(stem, "")];
        var names = stems.SelectMany(own => Endings.Select(ending => own + ending));

        // Asking for each name is far cheaper than listing a folder of thousands for each of its recordings.
        var found = names.Distinct().Select(name => Path.Combine(folder, name)).Where(File.Exists).ToList();
        if (found.Count == 0 && stem.EndsWith("0-PSG", StringComparison.Ordinal))
        {
            // In Sleep-EDF the last letter names the scorer: SC4001E0-PSG.edf has SC4001EC-Hypnogram.edf.
            var pattern = $"{stem[..^"0-PSG".Length]}?-Hypnogram.edf*";
            found = [.. Directory.EnumerateFiles(folder.Length == 0 ? "." : folder, pattern)
                .Order(StringComparer.Ordinal).Take(1)];
        }

        return found;
    }

    [GeneratedRegex("[-_](raw|eeg|psg)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SignalEnding();
}
