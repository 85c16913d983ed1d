using EegMl.Core;
using nietras.SeparatedValues;

namespace EegMl.Signals;

/// <summary>A small table as people save it: in any encoding, with any separator, with blank rows and with titles above the header.</summary>
/// <param name="Columns">The named columns, in lower case.</param>
/// <param name="Rows">The rows under the header that hold anything.</param>
internal sealed record TextTable(IReadOnlyList<string> Columns, IReadOnlyList<TextTable.Row> Rows)
{
    private const int MostLinesAboveHeader = 50;

    /// <summary>The table whose header is the first line that has <paramref name="keyColumn"/>, or null if no line does.</summary>
    public static TextTable? Read(string path, string keyColumn)
    {
        var text = TextFile.Read(path);
        using var lines = new StringReader(text);
        if (FindHeader(lines, keyColumn) is not { } header)
        {
            return null;
        }

        var named = header.Names.Where(name => name.Length > 0).ToList();
        if (named.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw new BadInputException($"{path} has two columns named {twice}. Rename or remove one.");
        }

        var (rows, next) = (new List<Row>(), header.Line + 1);
        using var reader = Delimited.Options(header.Separator).From(lines);
        foreach (var row in reader)
        {
            // The marks are counted first, because taking the cells unescapes the row in place.
            var (line, marks) = (next, row.Span.Count('"'));
            next += Delimited.Lines(row);
            var cells = Delimited.Cells(row);
            if (marks % 2 == 1 || HasStrayQuote(cells))
            {
                throw new BadInputException($"{path}, line {line}: a quotation mark is not closed. Close it, or remove it.");
            }

            if (cells.All(cell => cell.Length == 0) || cells.Select(Name).SequenceEqual(header.Names) || IsComment(cells))
            {
                continue;
            }

            if (cells.Skip(header.Names.Length).Any(cell => cell.Length > 0))
            {
                throw new BadInputException(
                    $"{path}, line {line}: there are more cells than columns. Put quotes around a value that holds '{header.Separator}'.");
            }

            var filled = header.Names.Zip(cells).Where(cell => cell.First.Length > 0 && cell.Second.Length > 0);
            rows.Add(new Row(line, filled.ToDictionary(cell => cell.First, cell => Value(cell.Second), StringComparer.OrdinalIgnoreCase)));
        }

        return new TextTable(named, rows);
    }

    /// <summary>One spelling for text that looks the same: macOS writes ü as u and a diaeresis, and fixed-width exports pad with NUL.</summary>
    public static string Canonical(string text) => text.Trim('\0', '\u200B').Replace('\uFFFE', '\uFFFD').Normalize();

    /// <summary>Whether <see cref="Read"/> would find a header, without reading on.</summary>
    public static bool HasColumn(string path, string column)
    {
        using var lines = TextFile.Open(path);
        return FindHeader(lines, column) is not null;
    }

    private static (string[] Names, char Separator, int Line)? FindHeader(TextReader lines, string keyColumn)
    {
        for (var number = 1; number <= MostLinesAboveHeader && lines.ReadLine() is { } line; number++)
        {
            foreach (var separator in Delimited.Separators)
            {
                var names = Array.ConvertAll(Delimited.Split(line, separator), Name);
                if (names.Contains(keyColumn) && (names.Length > 1 || separator == ','))
                {
                    return (names, separator, number);
                }
            }
        }

        return null;
    }

    private static string Value(string cell) => Canonical(CsvOutput.Restore(cell));

    // A Turkish spreadsheet changes the case of i to İ, and of I to ı.
    private static string Name(string cell) => Canonical(cell.Trim('\uFEFF')).Replace('İ', 'i').Replace('ı', 'i').ToLowerInvariant();

    private static bool IsComment(string[] cells) => cells[0].StartsWith("# ", StringComparison.Ordinal) || (cells.Length == 1 && cells[0].StartsWith('#'));

    // Two stray marks on different lines would silently join the rows between them into one cell.
    private static bool HasStrayQuote(string[] cells) =>
        cells.Any(cell => cell.AsSpan().ContainsAny('\r', '\n') && cell.Contains('"', StringComparison.Ordinal));

    /// <summary>A row: its line in the file, and its cells by column. An empty cell has no key.</summary>
    internal sealed record Row(int Line, IReadOnlyDictionary<string, string> Cells);
}
