using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace EegMl.Signals;

/// <summary>Splitting lines into cells, alike for tables and for recordings.</summary>
internal static partial class Delimited
{
    /// <summary>In order of trust: a comma or a space may also stand inside a number or a date.</summary>
    public const string Separators = "\t;|,";

    public static SepReaderOptions Options(char separator) =>
        new(new Sep(separator)) { HasHeader = false, Unescape = true, Trim = SepTrim.All, DisableColCountCheck = true };

    public static string[] Split(string line, char separator)
    {
        if (!line.Contains('"', StringComparison.Ordinal))
        {
            return line.Split(separator, StringSplitOptions.TrimEntries);
        }

        using var reader = Options(separator).FromText(line);
        return reader.MoveNext() ? Cells(reader.Current) : [];
    }

    /// <summary>
    /// Quotation marks are text, but for a pair that encloses a whole cell, which may then hold a tab.
    /// </summary>
    public static string[] SplitAtTabs(string line) =>
    [
        .. TabbedCell().Matches(line).Select(cell => cell.Groups["quoted"] is { Success: true } quoted
            ? quoted.Value.Replace("\"\"", "\"", StringComparison.Ordinal).Trim()
            : cell.Value.Trim()),
    ];

    /// <summary>
    /// The lines that a row takes up. Sep's own line numbers count the first row twice where there is no header.
    /// </summary>
    public static int Lines(SepReader.Row row) => 1 + Math.Max(row.Span.Count('\n'), row.Span.Count('\r'));

    public static string[] Cells(SepReader.Row row) => Array.ConvertAll(row[..].ToStringsArray(), cell => cell.Trim());

    [GeneratedRegex("""(?<=^|\t)(?: *"(?<quoted>(?>[^"]+|"")*)" *(?=\t|$)|[^\t]*)""")]
    private static partial Regex TabbedCell();
}
