namespace EegMl.Signals;

/// <summary>What the first lines of a text recording reveal: how cells are separated, where the samples begin, and what the columns are.</summary>
/// <param name="Separator">A space stands for any run of spaces.</param>
/// <param name="LinesAbove">Lines before the first row of samples.</param>
/// <param name="Rows">The first rows of samples.</param>
/// <param name="Numbers">How they are written.</param>
/// <param name="Header">The columns' labels, and what else the file says of itself.</param>
internal sealed record CsvLayout(char Separator, int LinesAbove, IReadOnlyList<string[]> Rows, CsvNumbers Numbers, CsvHeader Header)
{
    private const int HeadCharacters = 1 << 19, HeadLines = 128;

    /// <summary>Null if no row of numbers is found.</summary>
    public static CsvLayout? Detect(string path)
    {
        var lines = Head(path);
        var separator = SeparatorOf(lines);
        var cells = lines.ConvertAll(line => IsComment(line) ? [] : Split(line, separator));
        var first = cells.FindIndex(IsSamples);
        if (first < 0)
        {
            return null;
        }

        // A title such as "Subject 7;2024" can pass for numbers, so a line that names electrodes outranks it. And pandas numbers its columns.
        var named = cells.FindLastIndex(row => !IsSamples(row) && row.Any(CsvColumn.NamesEeg) && row.Length >= cells[^1].Length - 1);
        first = named > first && !cells.Take(first).Any(row => row.SequenceEqual(cells[named])) ? cells.FindIndex(named, IsSamples) : first;
        first = first >= 0 && IsNumbering(cells[first]) ? first + 1 : first;
        var rows = cells.Skip(first).Where(IsSamples).ToList();
        if (first < 0 || rows.Count == 0)
        {
            return null;
        }

        var width = rows.CountBy(row => Array.FindLastIndex(row, cell => cell.Length > 0) + 1).MaxBy(count => count.Value).Key;
        var above = Enumerable.Range(0, first).Where(line => cells[line].Length >= width && cells[line].Count(cell => cell.Length > 0) * 2 >= width).ToList();
        var units = above.Count > 1 && cells[above[^1]].Any(cell => Units.Microvolts(cell) is not null) ? cells[above[^1]] : null;
        var line = above.Count == 0 ? -1 : above.LastOrDefault(line => cells[line].Any(CsvColumn.NamesEeg), above[units is null ? ^1 : ^2]);

        // The EEG alone decides, because a spreadsheet may leave the point in a clock that it takes for text.
        var eeg = line < 0 ? [] : Enumerable.Range(0, cells[line].Length).Where(column => CsvColumn.NamesEeg(cells[line][column])).ToHashSet();
        var numbers = CsvNumbers.For([.. rows.SelectMany(row => row.Where((_, column) => eeg.Count == 0 || eeg.Contains(column)).Take(32))]);
        var header = CsvDialects.Header(lines[..first], line < 0 ? null : cells[line], rows, numbers) with { Units = units };

        // Rows without a single number, right under the header, are samples too: missing ones.
        return new CsvLayout(separator, line < 0 ? first : above[^1] + 1, rows, numbers, header);
    }

    /// <summary>The first cells of a column.</summary>
    public List<string> Cells(int column) => [.. Rows.Select(row => row.ElementAtOrDefault(column) ?? "")];

    public static bool IsComment(ReadOnlySpan<char> line) => line is ['%' or '#', ..] && !line.StartsWith("#N/A");

    public static string[] Split(string line, char separator) =>
        separator == ' ' ? line.Split(' ', StringSplitOptions.RemoveEmptyEntries) : Delimited.Split(line, separator);

    private static List<string> Head(string path)
    {
        using var reader = TextFile.Open(path);
        var buffer = new char[Math.Min(HeadCharacters, new FileInfo(path).Length + 256)];
        var length = reader.ReadBlock(buffer);
        using var head = new StringReader(new string(buffer, 0, length));
        var lines = new List<string>();
        while (lines.Count < HeadLines && head.ReadLine() is { } line && (length < buffer.Length || head.Peek() >= 0))
        {
            lines.Add(line);
        }

        return lines;
    }

    private static char SeparatorOf(List<string> lines)
    {
        var filled = lines.FindAll(line => line.Any(char.IsAsciiDigit) && !IsComment(line)).TakeLast(16).ToList();
        var found = $"{Delimited.Separators} ".FirstOrDefault(separator => 2 * filled.Count(line => Split(line, separator).Length > 1) > filled.Count, ';');

        // One column with decimal commas, under a header that has no comma.
        return found == ',' && lines.Exists(line => !line.Contains(',', StringComparison.Ordinal) && CsvColumn.NamesEeg(line))
            && filled.TrueForAll(line => line.Count(c => c == ',') <= 1)
            ? ';'
            : found;
    }

    private static bool IsSamples(string[] row) =>
        row.Count(CsvNumbers.IsValue) is > 0 and var values && 2 * values >= row.Count(cell => cell.Length > 0 && cell != "NaN");

    private static bool IsNumbering(string[] row) =>
        row.SkipWhile(cell => cell.Length == 0).ToList() is ["0" or "1", _, ..] cells
            && cells.Index().All(cell => FieldText.Integer(cell.Item) == cell.Index + (cells[0][0] - '0'));
}
