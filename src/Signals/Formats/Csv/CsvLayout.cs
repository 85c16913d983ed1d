using System.Buffers;
using System.Text.RegularExpressions;

namespace EegMl.Signals;

/// <summary>
/// What the first lines of a text recording reveal: how cells are separated, where the samples begin, and what the
/// columns are.
/// </summary>
/// <param name="Separator">A space stands for any run of spaces.</param>
/// <param name="LinesAbove">Lines before the first row of samples.</param>
/// <param name="Rows">The first rows of samples.</param>
/// <param name="Numbers">How they are written.</param>
/// <param name="Header">The columns' labels, and what else the file says of itself.</param>
internal sealed partial record CsvLayout(
    char Separator, int LinesAbove, IReadOnlyList<string[]> Rows, CsvNumbers Numbers, CsvHeader Header)
{
    private const int HeadCharacters = 1 << 19, HeadLines = 128;

    /// <summary>Null if no row of numbers is found.</summary>
    public static CsvLayout? Detect(string path) => Detect(Head(path));

    /// <summary>From the first lines. Null if no row of numbers is among them.</summary>
    public static CsvLayout? Detect(List<string> lines)
    {
        var separator = SeparatorOf(lines);
        var cells = lines.ConvertAll(line => Cells(line, separator));
        var isSamples = SamplesAmong(cells);
        var first = FirstSamples(cells, isSamples);
        var rows = cells.Skip(first).ToList().FindAll(isSamples);
        if (first < 0 || rows.Count == 0)
        {
            return null;
        }

        // The usual number of cells in a row, without empty ones at its end.
        var width = rows.CountBy(row => Array.FindLastIndex(row, cell => cell.Length > 0) + 1)
            .MaxBy(count => count.Value).Key;
        if (first > 0 && HiddenLabels(lines[first - 1], lines[first], separator, width) is { } hidden)
        {
            cells[first - 1] = hidden;
        }

        var headerLines = HeaderLines(cells[..first], width);
        var (labels, units) = LabelsAndUnits(headerLines.ConvertAll(line => cells[line]));
        var numbers = NumbersOf(rows, labels ?? []);
        var header = CsvDialects.Header(lines[..first], labels, rows, numbers) with { Units = units };

        // Rows without a single number, right under the header, are samples too: missing ones.
        return new CsvLayout(separator, labels is null ? first : headerLines[^1] + 1, rows, numbers, header);
    }

    /// <summary>The first cells of a column.</summary>
    public List<string> Cells(int column) => [.. Rows.Select(row => row.ElementAtOrDefault(column) ?? "")];

    /// <summary>Whether a line holds only separators, quotation marks, padding or DOS's end-of-file mark.</summary>
    public static bool IsBlank(ReadOnlySpan<char> line) => line.Trim(" \t,;|\"\0\x1a").IsEmpty;

    /// <summary>A row whose first cell is a spreadsheet's error begins with # too, and is a sample.</summary>
    public static bool IsComment(ReadOnlySpan<char> line) =>
        line is ['%' or '#', ..] && !SpreadsheetError().IsMatch(line);

    public static string[] Split(string line, char separator) =>
        separator == ' ' ? line.Split(' ', StringSplitOptions.RemoveEmptyEntries) : Delimited.Split(line, separator);

    /// <summary>None for a comment. PhysioNet's exports put labels and units in single quotes.</summary>
    private static string[] Cells(string line, char separator) =>
        IsComment(line)
            ? []
            : Array.ConvertAll(Split(line, separator), cell => cell is ['\'', .. var inner, '\''] ? inner : cell);

    /// <summary>
    /// Samples are mostly numbers. Under a header that names electrodes, a long run of rows needs numbers only there,
    /// since a few channels may stand beside many labels.
    /// </summary>
    private static Predicate<string[]> SamplesAmong(List<string[]> cells)
    {
        const int LeastRows = 100;
        var header = cells.Find(row => row.Any(CsvColumn.NamesEeg) && !row.Any(CsvNumbers.IsValue)) ?? [];
        var eeg = Enumerable.Range(0, header.Length).Where(column => CsvColumn.NamesEeg(header[column])).ToList();
        return cells.Count(HasEeg) >= LeastRows ? row => HasEeg(row) || IsSamples(row) : IsSamples;

        bool HasEeg(string[] row) => row.Length == header.Length && eeg.Exists(own => CsvNumbers.IsValue(row[own]));
    }

    /// <summary>
    /// Which of the lines above the samples may hold labels or units: those as wide as the samples, and at least half
    /// filled. Titles and notes are narrower.
    /// </summary>
    private static List<int> HeaderLines(List<string[]> above, int width)
    {
        var wide = Enumerable.Range(0, above.Count)
            .Where(line => above[line].Length >= width && 2 * above[line].Count(cell => cell.Length > 0) >= width)
            .ToList();

        // A last line that mostly names electrodes is a header with too few labels. Passing it over would turn a clock
        // or a class into a channel, so it is kept, and the rows get refused.
        var endsInShortHeader = above is [.., var last] && 2 * last.Count(CsvColumn.NamesEeg) > last.Length;
        return wide.Count == 0 && endsInShortHeader ? [above.Count - 1] : wide;
    }

    /// <summary>
    /// The last of several header lines holds units if it names one. The labels are the last line that names an
    /// electrode, or else the last line apart from the units.
    /// </summary>
    private static (string[]? Labels, string[]? Units) LabelsAndUnits(List<string[]> header)
    {
        if (header.Count == 0)
        {
            return (null, null);
        }

        var hasUnits = header.Count > 1 && header[^1].Any(cell => Units.Microvolts(cell) is not null);
        var labels = header.FindLast(line => line.Any(CsvColumn.NamesEeg)) ?? header[hasUnits ? ^2 : ^1];
        return (labels, hasUnits ? header[^1] : null);
    }

    /// <summary>The index of the first row of samples, or −1.</summary>
    private static int FirstSamples(List<string[]> cells, Predicate<string[]> isSamples)
    {
        var first = cells.FindIndex(isSamples);
        if (first < 0)
        {
            return first;
        }

        // A title such as "Subject 7;2024" can pass for numbers, so a line that names electrodes outranks it, unless it
        // only repeats the header.
        var named = cells.FindLastIndex(
            row => !isSamples(row) && row.Any(CsvColumn.NamesEeg) && row.Length >= cells[^1].Length - 1);
        if (named > first && !cells.Take(first).Any(row => row.SequenceEqual(cells[named])))
        {
            first = cells.FindIndex(named, isSamples);
        }

        // pandas numbers the columns that have no names.
        return first >= 0 && IsNumbering(cells[first]) ? first + 1 : first;
    }

    /// <summary>
    /// Labels that do not look like a header: NumPy writes them as a comment, and R gives its column of row numbers
    /// none.
    /// </summary>
    private static string[]? HiddenLabels(string line, string firstRow, char separator, int width)
    {
        var labels = Cells(line.TrimStart('#', '%', ' '), separator);
        if (!labels.Any(CsvColumn.NamesEeg)
            || labels.Any(label => label.Contains('=', StringComparison.Ordinal) || label.EndsWith(':')))
        {
            return null;
        }

        var hasRowNames = firstRow is ['"', '1', '"', _, not '"', ..];
        return labels.Length == width - 1 && hasRowNames
            ? ["", .. labels]
            : labels.Length == width && IsComment(line) ? labels : null;
    }

    /// <summary>
    /// The EEG alone decides, because a spreadsheet may leave the point in a clock that it takes for text.
    /// </summary>
    private static CsvNumbers NumbersOf(List<string[]> rows, string[] labels)
    {
        var eeg = Enumerable.Range(0, labels.Length).Where(column => CsvColumn.NamesEeg(labels[column])).ToHashSet();
        return CsvNumbers.For(
            [.. rows.SelectMany(row => row.Where((_, column) => eeg.Count == 0 || eeg.Contains(column)).Take(32))]);
    }

    private static List<string> Head(string path)
    {
        using var reader = TextFile.Open(path);
        using var buffer = MemoryPool<char>.Shared.Rent(HeadCharacters);
        var length = reader.ReadBlock(buffer.Memory.Span[..HeadCharacters]);
        using var head = new StringReader(new string(buffer.Memory.Span[..length]));
        var lines = new List<string>();
        var comments = 0;
        // The last line of a full buffer may be cut short, and is left out.
        while (lines.Count - comments < HeadLines && head.ReadLine() is { } line
            && (length < HeadCharacters || head.Peek() >= 0))
        {
            lines.Add(line);
            comments += IsComment(line) ? 1 : 0;
        }

        return lines;
    }

    /// <summary>The first separator, by trust, that splits most of the last lines with digits.</summary>
    private static char SeparatorOf(List<string> lines)
    {
        var filled = lines.FindAll(line => line.Any(char.IsAsciiDigit) && !IsComment(line)).TakeLast(16).ToList();
        var found = $"{Delimited.Separators} ".FirstOrDefault(
            separator => 2 * filled.Count(line => Split(line, separator).Length > 1) > filled.Count, ';');

        // One column with decimal commas, under a header that has no comma.
        return found == ','
            && lines.Exists(line => !line.Contains(',', StringComparison.Ordinal) && CsvColumn.NamesEeg(line))
            && filled.TrueForAll(line => line.Count(c => c == ',') <= 1)
            ? ';'
            : found;
    }

    private static bool IsSamples(string[] row) =>
        row.Count(CsvNumbers.IsValue) is > 0 and var values
            && 2 * values >= row.Count(cell => !CsvNumbers.IsMissing(cell));

    /// <summary>Whether the cells count up from 0 or from 1.</summary>
    private static bool IsNumbering(string[] row) =>
        row.SkipWhile(cell => cell.Length == 0).ToList() is ["0" or "1", _, ..] cells
            && cells.Index().All(cell => FieldText.Integer(cell.Item) == cell.Index + (cells[0][0] - '0'));

    [GeneratedRegex(@"^#(?:N/A|DIV/0!|NUM!|VALUE!|REF!|NULL!|NAME\?)")]
    private static partial Regex SpreadsheetError();
}
