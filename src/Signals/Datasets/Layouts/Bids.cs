using EegMl.Core;

namespace EegMl.Signals;

/// <summary>
/// The Brain Imaging Data Structure: labels from the entities of file names and from the tables of participants and
/// sessions.
/// </summary>
internal static class Bids
{
    private static readonly string[] NotRawData = ["derivatives", "sourcedata", "code", "stimuli"];

    public static Listing? List(string folder, IReadOnlyList<string> files)
    {
        var raw = files.Where(file => !Steps(file).Intersect(NotRawData).Any()).ToList();
        var named = raw.FindAll(file => Entities(file).ContainsKey("sub"));
        var eeg = named.FindAll(file => Suffix(file) == "eeg");

        // Devices' own files are often named by the entities alone.
        var chosen = eeg.Count > 0 ? eeg : named.Count == raw.Count ? named : [];
        if (chosen.Count == 0)
        {
            return null;
        }

        var others = files.Except(chosen).Select(file => Path.GetRelativePath(folder, file)).ToList();
        var without = others.Count == 0 ? "" : $", without what is not its raw EEG: {Spelling.List(others, 3)}";
        var tables = new Dictionary<string, TextTable?>();
        var entries = chosen.ConvertAll(file => Labelled(file, tables));
        var roots = chosen.ConvertAll(file => Levels(file)[^1]);
        if (roots.Distinct().Count() == 1)
        {
            return new Listing(entries, $"{folder} is read as BIDS{without}.");
        }

        var names = roots.ConvertAll(root => Path.GetRelativePath(folder, root).Replace('\\', '/'));
        var listed = Spelling.List(names.Distinct());
        if (roots.Distinct().Count(root => File.Exists(Path.Combine(root, "dataset_description.json"))) > 1)
        {
            return new Listing(
                [.. entries.Zip(names, InDataset)],
                $"{folder} is read as {names.Distinct().Count()} BIDS data sets{without}: {listed}. "
                + "Their people count as different. If some are the same, say so in a manifest.");
        }

        var isShared = entries.Zip(roots).GroupBy(pair => pair.First.Labels["subject"], pair => pair.Second)
            .Any(own => own.Distinct().Count() > 1);
        var alike = $" A subject's label means the same person in {listed}. If not, list them in a manifest.";
        return new Listing(entries, $"{folder} is read as BIDS{without}.{(isShared ? alike : "")}");

        string[] Steps(string file) => Path.GetRelativePath(folder, file).Split(Path.DirectorySeparatorChar);
    }

    /// <summary>A table that must have the column.</summary>
    public static TextTable Table(string file, string column) => TextTable.Read(file, column, keepsQuotes: true)
        ?? throw new BadInputException(
            $"{file} has no column named {column}, which BIDS requires. Add it, or remove the file.");

    public static RecordingEntry? Entry(string path) => Entities(path).ContainsKey("sub") ? Labelled(path, []) : null;

    /// <summary>The <c>key-value</c> parts of a file's name.</summary>
    public static Dictionary<string, string> Entities(string path) => Parts(path).Select(part => part.Split('-', 2))
        .Where(pair => pair is [[_, ..], [_, ..]]).DistinctBy(pair => pair[0])
        .ToDictionary(pair => pair[0], pair => pair[1]);

    public static string Suffix(string path) => Parts(path)[^1];

    /// <summary>The file's folder and those above it, nearest first, up to the one that holds the subjects.</summary>
    public static List<string> Levels(string path)
    {
        var levels = new List<string>();
        var own = Path.GetDirectoryName(Path.GetFullPath(path));
        for (var folder = own; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            levels.Add(folder);
        }

        var subject = levels.FindIndex(folder => Path.GetFileName(folder).StartsWith("sub-", StringComparison.Ordinal));
        return [.. levels.Take(subject + 2)];
    }

    public static string? Value(TextTable.Row row, string column) =>
        row.Cells.GetValueOrDefault(column) is { } value and not ("n/a" or "N/A") ? value : null;

    /// <summary>Each data set numbers its people from one, so the subject takes the data set's name.</summary>
    private static RecordingEntry InDataset(RecordingEntry entry, string name) => RecordingEntry.Of(entry.Path)
        .WithDefaults(("subject", $"{name}/{entry.Labels["subject"]}"), ("dataset", name))
        .WithDefaults(entry.Labels.Select(label => (label.Key, (string?)label.Value)));

    private static string Column(string entity) =>
        entity switch { "sub" => "subject", "ses" => "session", _ => entity.ToLowerInvariant() };

    private static string[] Parts(string path) => Path.GetFileName(path).Split('.')[0].Split('_');

    private static RecordingEntry Labelled(string path, Dictionary<string, TextTable?> tables)
    {
        var entities = Entities(path);
        var subject = $"sub-{entities["sub"]}";
        return RecordingEntry.Of(path)
            .WithDefaults(entities.Select(entity => (Column(entity.Key), (string?)entity.Value)))
            .WithDefaults(Row($"{subject}_sessions.tsv", "session_id", $"ses-{entities.GetValueOrDefault("ses")}"))
            .WithDefaults(Row("participants.tsv", "participant_id", subject));

        IEnumerable<(string, string?)> Row(string name, string key, string id)
        {
            if (Levels(path).Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists) is not { } file)
            {
                return [];
            }

            var table = tables[file] = tables.GetValueOrDefault(file) ?? TextTable.Read(file, key, keepsQuotes: true);
            var withoutPrefix = id.Split('-', 2)[1];
            var row = table?.Rows.FirstOrDefault(row => Value(row, key) == id || Value(row, key) == withoutPrefix);
            return row?.Cells.Keys.Where(column => column != key).Select(column => (column, Value(row, column))) ?? [];
        }
    }
}
