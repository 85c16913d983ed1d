namespace EegMl.Signals;

/// <summary>Reads the lines of a text recording one by one. A line that cannot be read is a missing sample.</summary>
internal sealed class RowParser
{
    private readonly CsvLayout layout;
    private readonly CsvColumn? counter;
    private readonly CsvColumn[] markers;
    private readonly CsvColumn[] parts;
    private readonly string?[] lastMarks;
    private readonly int lastEeg;

    public RowParser(CsvLayout layout, ReadOptions options)
    {
        this.layout = layout;
        var columns = CsvColumn.Of(layout, options);
        Channels = [.. columns.Where(column => column.Holds == CsvColumn.Role.Channel)];
        Clock = columns.FirstOrDefault(column => column.Holds == CsvColumn.Role.Clock);
        counter = columns.FirstOrDefault(column => column.IsCounter);
        markers = [.. columns.Where(column => column.Holds == CsvColumn.Role.Marker)];
        parts = [.. columns.Where(column => column.Holds is CsvColumn.Role.Group or CsvColumn.Role.Trial)];
        lastMarks = new string?[markers.Length];
        lastEeg = columns.LastOrDefault(column => column.IsEeg)?.Index ?? 0;
    }

    /// <summary>The columns of <see cref="LiveRow.Values"/>.</summary>
    public IReadOnlyList<CsvColumn> Channels { get; }

    public CsvColumn? Clock { get; }

    public bool HasMarkers => markers.Length > 0;

    /// <summary>Null for an empty line, a comment, or the header once more.</summary>
    public LiveRow? Parse(string line, long number)
    {
        if (CsvLayout.IsBlank(line) || CsvLayout.IsComment(line))
        {
            return null;
        }

        var cells = line.Count('"') % 2 == 0 ? CsvLayout.Split(line, layout.Separator) : null;
        var fault = cells is null ? "a quotation mark is not closed"
            : cells.Length <= lastEeg ? "it is cut short"
            : cells.Skip(layout.Header.Labels.Count).Any(cell => cell.Length > 0) ? "it has too many cells"
            : null;
        if (cells is null || fault is not null)
        {
            return new LiveRow([.. Channels.Select(_ => float.NaN)], []) { Line = number, Fault = fault };
        }

        return cells[lastEeg] == layout.Header.Labels[lastEeg] && !CsvNumbers.IsValue(cells[lastEeg])
            ? null
            : Parse(cells) with { Line = number };
    }

    private static string Cell(string[] cells, CsvColumn column) =>
        column.Index < cells.Length ? cells[column.Index] : "";

    private LiveRow Parse(string[] cells)
    {
        // Mind Monitor gives each blink and each marker a row of its own, between the samples.
        var events = Events(cells);
        if (Channels.All(column => !column.IsEeg || Cell(cells, column).Length == 0)
            && markers.Any(column => column.Numbers.Number(Cell(cells, column)) is null))
        {
            Array.Fill(lastMarks, "");
            return new LiveRow([], events);
        }

        var values = new float[Channels.Count];
        string? fault = null;
        foreach (var (index, column) in Channels.Index())
        {
            var cell = Cell(cells, column);
            var value = column.Numbers.Number(cell);
            values[index] = (float)(value ?? double.NaN);
            if (value is null && column.IsEeg)
            {
                fault ??= column.NotANumber(cell);
            }
        }

        return new LiveRow(values, events)
        {
            Time = Clock?.Numbers.Time(Cell(cells, Clock)) ?? double.NaN,
            Count = counter?.Numbers.Number(Cell(cells, counter)) ?? double.NaN,
            Part = string.Join('\n', parts.Select(column => Cell(cells, column))),
            Fault = fault,
        };
    }

    /// <summary>
    /// Each change of a marker column is an event. Zero is its resting level, except after an empty cell.
    /// </summary>
    private List<string> Events(string[] cells)
    {
        var events = new List<string>();
        foreach (var (index, column) in markers.Index())
        {
            var cell = Cell(cells, column);
            var mark = column.Numbers.Number(cell) switch
            {
                null => cell,
                double.NaN => "",
                { } code => FieldText.Of(code),
            };
            if (mark != lastMarks[index] && mark != "" && (mark != "0" || lastMarks[index] == ""))
            {
                events.AddRange(CsvDialects.Codes(column, mark));
            }

            lastMarks[index] = mark;
        }

        return events;
    }
}
