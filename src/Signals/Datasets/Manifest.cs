using EegMl.Core;

namespace EegMl.Signals;

/// <summary>A table with a row for each recording: its <c>path</c>, from the table's folder, and its labels.</summary>
internal static class Manifest
{
    public const string FileName = "manifest.csv";
    public const string PathColumn = "path";

    /// <summary>The folder's own manifest, in any letter case, or null.</summary>
    public static string? In(string folder) => new[] { FileName, "manifest.tsv", "manifest.xlsx" }
        .SelectMany(wanted => Folders.Names(folder)
            .Where(name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase)))
        .Select(name => Path.Combine(folder, name))
        .FirstOrDefault(File.Exists);

    /// <summary>Null if the file is not a manifest.</summary>
    public static Listing? List(string path)
    {
        if (Table(path) is not { } table)
        {
            return null;
        }

        var folder = Path.GetDirectoryName(path) ?? "";
        var eventsColumn = table.Columns.FirstOrDefault(
            column => Spelling.Same(column.Replace(' ', '_'), EventFiles.Column), EventFiles.Column);
        var columns = table.Columns.Except([PathColumn, eventsColumn]).ToList();
        var entries = table.Rows.Select(Entry).ToList();
        if (entries.Count == 0)
        {
            throw new BadInputException($"{path} lists no recordings. Add a row for each under the header.");
        }

        var notes = columns.SelectMany(column => Doubts(path, column, entries)).ToList();
        var cells = table.Rows.SelectMany(row => row.Cells.Values).Concat(columns);
        if (!Spreadsheet.Is(path) && new LegacyText().Note(path, cells).Doubt is { } doubt)
        {
            notes.Add($"{path} {doubt}");
        }

        return new Listing(entries, notes) { Columns = columns };

        RecordingEntry Entry(TextTable.Row row)
        {
            var entry = RecordingEntry.Of(Locate(folder, FileOf(path, row)))
                .WithDefaults(columns.Select(column => (column, row.Cells.GetValueOrDefault(column))));
            var events = Bids.Value(row, eventsColumn)?.Replace('\0', ' ');
            return entry with { EventsPath = events is null ? null : Locate(folder, events) };
        }
    }

    private static TextTable? Table(string path)
    {
        if (Spreadsheet.Is(path))
        {
            return TextTable.Read(path, PathColumn) ?? throw new BadInputException($"{path} has no column named path. "
                + "In a manifest, give that name to the column of files. Save a table of samples as CSV.");
        }

        if (!TableParts.IsTable(path) || AnnexedFiles.Target(AnnexedFiles.Check(path)).Length == 0)
        {
            return null;
        }

        if (TextTable.HasColumn(path, PathColumn))
        {
            return TextTable.Read(path, PathColumn);
        }

        var holdsSignal = RecordingFile.LooksLikeRecording(path);
        return TextTable.HasColumn(path, "subject") && !holdsSignal && !CsvReader.HasManyRowsOfOne(path)
            ? throw new BadInputException(
                $"{path} looks like a manifest, but has no column named path. Give that name to the column of files.")
            : null;
    }

    private static string FileOf(string path, TextTable.Row row) =>
        row.Cells.GetValueOrDefault(PathColumn) is { } file && !file.Contains('\0', StringComparison.Ordinal)
            ? file
            : throw new BadInputException(
                $"{path}, line {row.Line}: there is no path. Name the recording's file, or remove the row.");

    /// <summary>A manifest from Windows has backslashes, and letter case that no file system ever checked.</summary>
    private static string Locate(string folder, string cell)
    {
        var file = cell.Replace('\\', '/');
        var parts = file.Split('/', StringSplitOptions.RemoveEmptyEntries).Where(part => part != ".").ToArray();
        var path = Path.IsPathRooted(file) ? file : Path.Combine([folder, .. parts]);
        if (RecordingFile.Exists(path) || Path.IsPathRooted(file))
        {
            return path;
        }

        var found = parts.Aggregate(
            folder, (parent, part) => Path.Combine(parent, Spelled(parent.Length == 0 ? "." : parent, part)));
        return RecordingFile.Exists(found) ? found : path;
    }

    /// <summary>The name as the folder spells it, if just one of its entries matches in any letter case.</summary>
    private static string Spelled(string folder, string name) =>
        Folders.Names(folder)
            .Where(other => TextTable.Canonical(other).Equals(name, StringComparison.OrdinalIgnoreCase))
            .ToList() is [var only]
            ? only
            : name;

    private static IEnumerable<string> Doubts(string path, string column, List<RecordingEntry> entries)
    {
        var values = entries.Select(entry => entry.Labels.GetValueOrDefault(column)).ToList();
        if (values.Count(value => value is null) is > 0 and var empty)
        {
            yield return $"{path} has no {column} for {empty} of its {entries.Count} recordings.";
        }

        if (Lookalikes.Among(values.OfType<string>()) is { } odd)
        {
            yield return $"{path} has {odd} in the column {column}, which count as different. "
                + "If they are one, spell them alike.";
        }
    }
}
