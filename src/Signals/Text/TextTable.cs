using EegMl.Core;
using nietras.SeparatedValues;

namespace EegMl.Signals;

/// <summary>
/// A small table as people save it: in any encoding, with any separator, with blank rows and with titles above the
/// header.
/// </summary>
/// <param name="Columns">The named columns, in lower case.</param>
/// <param name="Rows">The rows under the header that hold anything.</param>
internal sealed record TextTable(IReadOnlyList<string> Columns, IReadOnlyList<TextTable.Row> Rows)
{
    private const int MostLinesAboveHeader = 50;

    /// <summary>The table whose header is the first line that has the key column, or null if no line does.</summary>
    /// <param name="path">A text file, or a workbook, whose first sheet with such a header is taken.</param>
    /// <param name="keyColumn">In lower case.</param>
    /// <param name="keepsQuotes">Whether between tabs a quotation mark is text unless it encloses a cell, as in
    /// BIDS.</param>
    public static TextTable? Read(string path, string keyColumn, bool keepsQuotes = false)
    {
        if (Spreadsheet.Is(AnnexedFiles.Check(path)))
        {
            return Spreadsheet.Sheets(path)
                .Select(sheet => OfSheet(path, sheet, keyColumn)).OfType<TextTable>().FirstOrDefault();
        }

        using var lines = new StringReader(TextFile.Read(path));
        if (FindHeader(lines, keyColumn) is not { } header)
        {
            return null;
        }

        var rows = keepsQuotes && header.Separator == '\t'
            ? TabbedRows(lines, header.Line + 1)
            : QuotedRows(path, lines, header.Separator, header.Line + 1);
        return Of(path, header.Names, rows, $"Put quotes around a value that holds '{header.Separator}'.");
    }

    /// <summary>
    /// A column's name as it is compared. A Turkish spreadsheet changes the case of i to İ, and of I to ı.
    /// </summary>
    public static string ColumnName(string cell) =>
        Canonical(cell.Trim('\uFEFF')).Replace('İ', 'i').Replace('ı', 'i').ToLowerInvariant();

    /// <summary>
    /// One spelling for text that looks the same: macOS writes ü as u and a diaeresis, and fixed-width exports pad with
    /// NUL.
    /// </summary>
    public static string Canonical(string text) => text.Trim('\0', '\u200B').Replace('\uFFFE', '\uFFFD').Normalize();

    /// <summary>Whether <see cref="Read"/> would find a header, without reading on.</summary>
    public static bool HasColumn(string path, string column)
    {
        using var lines = TextFile.Open(path);
        return FindHeader(lines, column) is not null;
    }

    private static TextTable? OfSheet(string path, List<string[]> sheet, string keyColumn)
    {
        var header = sheet.FindIndex(cells => cells.Select(ColumnName).Contains(keyColumn));
        var rows = sheet.Select((cells, index) => (index + 1, cells)).Skip(header + 1);
        return header < 0 ? null : Of(path, Array.ConvertAll(sheet[header], ColumnName), rows, "Name its column.");
    }

    private static TextTable Of(
        string path, string[] names, IEnumerable<(int Line, string[] Cells)> lines, string wayOut)
    {
        var named = names.Where(name => name.Length > 0).ToList();
        if (named.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw new BadInputException($"{path} has two columns named {twice}. Rename or remove one.");
        }

        var rows = new List<Row>();
        foreach (var (line, cells) in lines)
        {
            if (cells.All(cell => cell.Length == 0) || cells.Select(ColumnName).SequenceEqual(names)
                || IsComment(cells))
            {
                continue;
            }

            if (cells.Skip(names.Length).Any(cell => cell.Length > 0))
            {
                throw new BadInputException($"{path}, line {line}: there are more cells than columns. {wayOut}");
            }

            var filled = names.Zip(cells).Where(cell => cell.First.Length > 0 && cell.Second.Length > 0);
            var values = filled.ToDictionary(
                cell => cell.First, cell => Value(cell.Second), StringComparer.OrdinalIgnoreCase);
            rows.Add(new Row(line, values));
        }

        return new TextTable(named, rows);
    }

    private static List<(int Line, string[] Cells)> QuotedRows(string path, TextReader lines, char separator, int line)
    {
        var rows = new List<(int, string[])>();
        using var reader = Delimited.Options(separator).From(lines);
        foreach (var row in reader)
        {
            // These are counted first, because taking the cells unescapes the row in place.
            var marks = row.Span.Count('"');
            var height = Delimited.Lines(row);
            var cells = Delimited.Cells(row);
            if (marks % 2 == 1 || HasStrayQuote(cells))
            {
                throw new BadInputException(
                    $"{path}, line {line}: a quotation mark is not closed. Close it, or remove it.");
            }

            rows.Add((line, cells));
            line += height;
        }

        return rows;
    }

    private static IEnumerable<(int Line, string[] Cells)> TabbedRows(TextReader lines, int line)
    {
        while (lines.ReadLine() is { } text)
        {
            yield return (line++, Delimited.SplitAtTabs(text));
        }
    }

    private static (string[] Names, char Separator, int Line)? FindHeader(TextReader lines, string keyColumn)
    {
        for (var number = 1; number <= MostLinesAboveHeader && lines.ReadLine() is { } line; number++)
        {
            foreach (var separator in Delimited.Separators)
            {
                var names = Array.ConvertAll(Delimited.Split(line, separator), ColumnName);
                if (names.Contains(keyColumn) && (names.Length > 1 || separator == ','))
                {
                    return (names, separator, number);
                }
            }
        }

        return null;
    }

    private static string Value(string cell) => Canonical(CsvOutput.Restore(cell));

    private static bool IsComment(string[] cells) =>
        cells[0].StartsWith("# ", StringComparison.Ordinal) || (cells.Length == 1 && cells[0].StartsWith('#'));

    // Two stray marks on different lines would silently join the rows between them into one cell.
    private static bool HasStrayQuote(string[] cells) =>
        cells.Any(cell => cell.AsSpan().ContainsAny('\r', '\n') && cell.Contains('"', StringComparison.Ordinal));

    /// <summary>A row: its line in the file, and its cells by column. An empty cell has no key.</summary>
    internal sealed record Row(int Line, IReadOnlyDictionary<string, string> Cells);
}
