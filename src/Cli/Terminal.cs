using System.Globalization;

namespace EegMl.Cli;

/// <summary>All printing: results to standard output, the rest to standard error. Names from users' files cannot steer the terminal.</summary>
internal static class Terminal
{
    public static void Result(string line = "") => Console.Out.WriteLine(Printable(line));

    public static void Note(string line) => Console.Error.WriteLine(Printable(line));

    public static void Warning(string line) => Note($"warning: {line}");

    public static void Warnings(IEnumerable<string> lines) => lines.ToList().ForEach(Warning);

    public static void Error(string line) => Note($"error: {line}");

    /// <summary>Prints rows under a header, each column as wide as its longest cell.</summary>
    public static void Table(IReadOnlyList<string> header, IEnumerable<IReadOnlyList<string>> rows)
    {
        var cells = rows.Prepend(header).Select(row => row.Select(Printable).ToList()).ToList();
        var widths = header.Select((_, column) => cells.Max(row => row[column].Length)).ToList();
        cells.ForEach(row => Result(string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd()));
    }

    /// <summary>The text with control and direction characters written out as escapes.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c =>
        char.GetUnicodeCategory(c) is UnicodeCategory.Control or UnicodeCategory.Format ? $"\\u{(int)c:x4}" : c.ToString()));
}
