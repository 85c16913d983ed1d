using System.Globalization;

namespace EegMl.Cli;

/// <summary>
/// All printing: results to standard output, the rest to standard error. Control characters, which a name from a
/// user's file may hold, are escaped.
/// </summary>
internal static class Terminal
{
    private const int UsualWidth = 80;
    private const int LeastWidth = 40;
    private const string ColumnGap = "  ";

    /// <summary>With less room than this, a table's last column goes under its row.</summary>
    private const int LeastLastColumn = 24;

    /// <summary>The columns that text is laid out for: the terminal's, or 80 in a file or a pipe.</summary>
    public static int Width { get; } =
        !Console.IsOutputRedirected && Console.WindowWidth >= LeastWidth ? Console.WindowWidth : UsualWidth;

    /// <summary>Prints one line, however long, as scripts expect it.</summary>
    public static void Result(string line = "") => Console.Out.WriteLine(Printable(line));

    /// <summary>Prints text for people, broken between words and hanging beside its <paramref name="label"/>.</summary>
    public static void Paragraph(string text, string label = "")
    {
        var lead = Printable(label);
        foreach (var line in Wrap(Printable(text), Width - lead.Length))
        {
            Result((lead + line).TrimEnd());
            lead = new string(' ', lead.Length);
        }
    }

    /// <summary>Broken between words in a terminal, and one line in a log.</summary>
    public static void Note(string line) => ProgressBar.Aside(() => Console.Error.WriteLine(
        Console.IsErrorRedirected ? Printable(line) : string.Join(Environment.NewLine, Wrap(Printable(line), Width))));

    public static void Warning(string line) => Note($"warning: {line}");

    public static void Warnings(IEnumerable<string> lines) => lines.ToList().ForEach(Warning);

    public static void Error(string line) => Note($"error: {line}");

    /// <summary>Prints rows under a header. A column is as wide as its longest cell; the last one wraps.</summary>
    public static void Table(IReadOnlyList<string> header, IEnumerable<IReadOnlyList<string>> rows)
    {
        var cells = rows.Prepend(header).Select(row => row.Select(Printable).ToList()).ToList();
        var widths = header.Select((_, column) => cells.Max(row => row[column].Length)).ToList();
        foreach (var row in cells)
        {
            var lead =
                string.Concat(row.SkipLast(1).Select((cell, column) => cell.PadRight(widths[column]) + ColumnGap));
            if (Width - lead.Length >= Math.Min(widths[^1], LeastLastColumn))
            {
                Paragraph(row[^1], lead);
                continue;
            }

            Result(lead.TrimEnd());
            if (row[^1].Length > 0)
            {
                Paragraph(row[^1], ColumnGap + ColumnGap);
            }
        }
    }

    /// <summary>
    /// Lines of at most <paramref name="width"/> letters. A longer word, such as a path, stays whole.
    /// </summary>
    public static List<string> Wrap(string text, int width)
    {
        var lines = new List<string>();
        foreach (var word in text.Split(' '))
        {
            if (lines.Count > 0 && lines[^1].Length + 1 + word.Length <= width)
            {
                lines[^1] += $" {word}";
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines;
    }

    /// <summary>The text with control and direction characters written out as escapes.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c =>
        char.GetUnicodeCategory(c) is UnicodeCategory.Control or UnicodeCategory.Format
            ? $"\\u{(int)c:x4}"
            : c.ToString()));
}
