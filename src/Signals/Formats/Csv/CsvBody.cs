using EegMl.Core;
using nietras.SeparatedValues;

namespace EegMl.Signals;

/// <summary>Reads the rows of a text recording into its columns.</summary>
internal sealed class CsvBody(RecordingDraft draft, CsvLayout layout, IReadOnlyList<CsvColumn> columns)
{
    private readonly CsvColumn[] eeg = [.. columns.Where(column => column.IsEeg)];
    private readonly CsvColumn[] all = [.. columns];
    private readonly CsvColumn[] slow =
        [.. columns.Where(column => column is { IsSlow: true, Holds: CsvColumn.Role.Channel })];
    private readonly Dictionary<CsvColumn, Func<string, string?>> readers =
        columns.ToDictionary(column => column, column => (Func<string, string?>)column.TextOf);

    private readonly List<int> shortLines = [];

    public int Length { get; private set; }

    /// <summary>As written, in an unknown unit. Empty if there is no clock.</summary>
    public LongList<double> Times { get; } = [];

    public void Read()
    {
        using var text = TextFile.Open(draft.Path);
        for (var above = 0; above < layout.LinesAbove; above++)
        {
            text.ReadLine();
        }

        var progress = new TextProgress(text);
        using var reader = layout.Separator == ' '
            ? Delimited.Options('\t').From(new TabbedText(text))
            : Delimited.Options(layout.Separator).From(text);
        var needed = eeg.Length == 0 ? 1 : eeg[^1].Index + 1;
        var pendingShort = 0;
        var line = layout.LinesAbove;
        foreach (var row in reader)
        {
            Workers.Cancellation.ThrowIfCancellationRequested();
            progress.CountLine();
            line++;
            if (Delimited.Lines(row) > 1)
            {
                throw new BadInputException(
                    $"{draft.Path}, line {line}: a quotation mark is not closed. Close it, or remove it.");
            }

            if (CsvLayout.IsBlank(row.Span) || CsvLayout.IsComment(row.Span)
                || (row.ColCount >= needed && IsHeader(row, needed - 1)))
            {
                continue;
            }

            if (row.ColCount < needed)
            {
                shortLines.Add(line);
                pendingShort++;
                continue;
            }

            // A broken row between sound ones is a missing sample. At the end it is no sample at all.
            for (; pendingShort > 0; pendingShort--, Length++)
            {
                Array.ForEach(all, column => Add(column, "", line));
            }

            Add(row, line);
        }

        if (shortLines.Count > 0)
        {
            var lines = Spelling.List(shortLines.Select(line => FieldText.Of(line)));
            draft.Warn($"has rows that are cut short, which are not read: line {lines}.");
        }
    }

    // Programs that append to a file write their header again.
    private bool IsHeader(SepReader.Row row, int column) =>
        row[column].Span is [not (>= '0' and <= '9'), ..] cell && cell.SequenceEqual(layout.Header.Labels[column]);

    private void Add(SepReader.Row row, int line)
    {
        for (var extra = layout.Header.Labels.Count; extra < row.ColCount; extra++)
        {
            if (!row[extra].Span.IsWhiteSpace())
            {
                throw new BadInputException(
                    $"{draft.Path}, line {line}: there are {row.ColCount} cells for {layout.Header.Labels.Count} "
                    + "columns. Mend or remove the line.");
            }
        }

        if (HoldsOnlySlowValues(row))
        {
            return;
        }

        // Mind Monitor gives each blink and each marker a row of its own, between the samples.
        var hasSignal = eeg.Length == 0;
        var hasMarker = false;
        foreach (var column in all.AsSpan())
        {
            var filled = column.Index < row.ColCount && !row[column.Index].Span.IsEmpty;
            hasSignal |= filled && column.IsEeg;
            hasMarker |= filled && column.Holds == CsvColumn.Role.Marker
                && column.Numbers.Number(row[column.Index].Span) is null;
        }

        var isSample = hasSignal || !hasMarker;
        foreach (var column in all.AsSpan())
        {
            var cell = column.Index < row.ColCount ? row[column.Index].Span : [];
            if (isSample)
            {
                Add(column, cell, line);
            }
            else if (column.Holds == CsvColumn.Role.Marker && !cell.IsEmpty)
            {
                column.Runs.Add(Length, cell.ToString());
            }
        }

        Length = isSample ? Limits.CheckSamples(draft.Path, all.Length, Length + 1) : Length;
    }

    private void Add(CsvColumn column, ReadOnlySpan<char> cell, int line)
    {
        if (column.Holds == CsvColumn.Role.Clock)
        {
            Times.Add(column.Numbers.Time(cell) ?? throw NotANumber(column, cell, line));
            return;
        }

        if (column.Holds is not (CsvColumn.Role.Channel or CsvColumn.Role.Marker))
        {
            column.Runs.Add(Length, cell, readers[column]);
            return;
        }

        var number = column.Numbers.Number(cell);
        if (column.Holds == CsvColumn.Role.Marker && number is null)
        {
            column.Runs.Add(Length, cell.ToString());
        }

        column.Values.Add(
            number is null && column.IsEeg ? throw NotANumber(column, cell, line) : (float)(number ?? double.NaN));
    }

    /// <summary>NeuroSky's estimates come once a second, in a row of their own that is no sample.</summary>
    private bool HoldsOnlySlowValues(SepReader.Row row)
    {
        return slow.Length > 0 && eeg.Length > 0 && !HasValue(row, eeg) && HasValue(row, slow);

        static bool HasValue(SepReader.Row row, CsvColumn[] columns)
        {
            foreach (var column in columns)
            {
                if (column.Index < row.ColCount && column.Numbers.Number(row[column.Index].Span) is not double.NaN)
                {
                    return true;
                }
            }

            return false;
        }
    }

    private BadInputException NotANumber(CsvColumn column, ReadOnlySpan<char> cell, int line) => new(
        $"{draft.Path}, line {line}: {column.NotANumber(cell)}. Correct it, or empty the cell.");
}
