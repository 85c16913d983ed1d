using EegMl.Core;

namespace EegMl.Signals;

/// <summary>A table with a row for each event: its onset in seconds, its duration, and what it was.</summary>
internal static class EventTable
{
    // MNE's annotations as text have the header "# onset, duration, description".
    private static readonly string[] OnsetNames =
        ["onset", "# onset", "onset (s)", "onset_s", "start", "start_time", "time"];
    private static readonly string[] DurationNames = ["duration", "duration (s)", "duration_s"];
    private static readonly string[] EndNames = ["end", "end_time", "stop", "stop_time", "offset"];

    private static readonly string[] LabelNames =
        ["trial_type", "label", "description", "annotation", "class", "stage", "event", "event_type", "type"];

    /// <summary>An <c>events.tsv</c>, whose label is its <c>trial_type</c>, or else its <c>value</c>.</summary>
    public static List<Annotation> ReadBids(string path) =>
        Events(path, Bids.Table(path, "onset"), "onset", "trial_type");

    /// <summary>Any such table, whose columns are known by their usual names.</summary>
    public static List<Annotation> Read(string path)
    {
        foreach (var onset in OnsetNames)
        {
            if (TextTable.Read(path, onset, Bids.Suffix(path) == "events") is { } table)
            {
                if (table.Rows.FirstOrDefault(row => !row.Cells.ContainsKey(onset)) is { } timeless)
                {
                    throw new BadInputException(
                        $"{path}, line {timeless.Line}: there is no {onset}. Give it in seconds, or remove the row.");
                }

                var others = table.Columns.Except([.. OnsetNames, .. DurationNames, .. EndNames, "sample"]).ToList();
                var label = Array.Find(LabelNames, others.Contains)
                    ?? (others.Contains("value") ? null : others.FirstOrDefault());
                return Events(path, table, onset, label ?? "trial_type");
            }
        }

        throw new BadInputException($"{path} is no file of events that can be read. Give an EDF+ file of annotations, "
            + "MNE's -eve.fif, or a table with the header onset,duration,label and its times in seconds.");
    }

    /// <summary>Whether the file is a table with a column of onsets.</summary>
    public static bool Holds(string path) => TextTable.HasColumn(AnnexedFiles.Check(path), "onset");

    private static List<Annotation> Events(string path, TextTable table, string onsetColumn, string labelColumn)
    {
        Limits.Check(path, table.Rows.Count, Limits.Events, "events");
        var durationColumn = Array.Find(DurationNames, table.Columns.Contains);
        var endColumn = durationColumn is null ? Array.Find(EndNames, table.Columns.Contains) : null;
        var labels = table.Columns.Except([onsetColumn, durationColumn ?? "", endColumn ?? "", "sample"]).ToList();
        return [.. table.Rows.Where(row => Bids.Value(row, onsetColumn) is not null).Select(Event)];

        Annotation Event(TextTable.Row row)
        {
            var onset = Seconds(row, onsetColumn).GetValueOrDefault();
            var duration = Seconds(row, durationColumn) ?? (Seconds(row, endColumn) - onset) ?? 0;
            var label = Bids.Value(row, labelColumn);
            var value = Bids.Value(row, "value");
            return new Annotation(onset, Math.Max(0, duration), label ?? value ?? "event")
            {
                Code = label is null ? null : value,
                Columns = labels.Where(name => Bids.Value(row, name) is not null)
                    .ToDictionary(name => name, name => row.Cells[name]),
            };
        }

        double? Seconds(TextTable.Row row, string? column) =>
            column is null || Bids.Value(row, column) is not { } cell ? null
            : FieldText.Number(cell) is { } seconds ? seconds
            : column != onsetColumn && !cell.Any(char.IsAsciiDigit) ? null
            : throw new BadInputException(
                $"{path}, line {row.Line}: the {column} '{cell}' is not a number. Give it in seconds.");
    }
}
