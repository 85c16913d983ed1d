using EegMl.Signals;

namespace EegMl.Features;

/// <summary>Some windows of an indexed data set, as the rows of ML.NET data.</summary>
internal sealed record WindowRows(WindowIndex Index, int Margin, IReadOnlyList<string> Notes)
{
    public required IReadOnlyList<(RecordingEntry Entry, WindowPosition Position)> Rows { get; init; }

    public static WindowRows Of(Dataset dataset, WindowOptions options)
    {
        options.Check();
        var target = options.Target ?? (options.Events.Count > 0 ? IndexOptions.EventTarget : "subject");
        var indexing = new IndexOptions
        {
            WindowSeconds = options.WindowSeconds,
            StepSeconds = options.StepSeconds,
            Channels = options.Channels,
            Events = [.. options.Events.Distinct()],
            OffsetSeconds = options.OffsetSeconds,
            Target = target,
            NeedsTarget = options.Target is not null
                && !dataset.Columns.Contains(target, StringComparer.OrdinalIgnoreCase),
            ResampleHz = options.ResampleHz,
            RepairShare = options.RepairShare,
            SkipBad = options.SkipBad,
        };
        var notes = dataset.Notes.ToList();
        var index = new WindowIndex(dataset, indexing, notes.Add);
        var margin = options.MarginFor?.Prepare(index.Montage.Channels, index.Montage.RateHz).Margin ?? 0;
        return new WindowRows(index, margin, notes)
        {
            Rows = [.. index.Recordings.SelectMany(own => own.Windows.Select(position => (own.Entry, position)))],
        };
    }

    /// <summary>A row's value of the target. Empty where it has none.</summary>
    public string Label(int row) => Index.ClassOf(Rows[row].Entry, Rows[row].Position);

    /// <summary>A row's value in a column of the data set. Empty where it has none.</summary>
    public string Text(int row, string column) => Rows[row].Entry.Labels.GetValueOrDefault(column, "");
}
