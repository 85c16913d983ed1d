using System.Buffers;
using System.Globalization;

namespace EegMl.Signals;

/// <summary>
/// The numbers and clock times in the cells of a column, which has either a decimal point or a decimal comma.
/// </summary>
internal sealed class CsvNumbers
{
    private static readonly CsvNumbers Point = new('.', ','), Comma = new(',', '.');
    private static readonly SearchValues<char> EndsOfClock = SearchValues.Create(" Z+-']");
    private static readonly string[] MissingWords =
        ["NaN", "-NaN", "NA", "N/A", "#N/A", "#DIV/0!", "#NUM!", "#VALUE!", "null", "None", "Inf", "-Inf", "-", "?"];

    private readonly NumberFormatInfo format;
    private readonly char mark;
    private readonly char[] groupMarks;

    private CsvNumbers(char mark, char group)
    {
        this.mark = mark;
        groupMarks = [group, ' ', '\u00A0', '\u202F', '\'', '’'];
        format = new NumberFormatInfo { NumberDecimalSeparator = $"{mark}" };
    }

    /// <summary>
    /// The convention that reads more of the cells. <c>1,234</c> fits both: where that is all, a mark that cells show
    /// is the decimal one.
    /// </summary>
    public static CsvNumbers For(IReadOnlyCollection<string> cells, CsvNumbers? withoutEvidence = null)
    {
        return Score(Comma).CompareTo(Score(Point)) switch
        {
            > 0 => Comma,
            < 0 => Point,
            _ => withoutEvidence ?? Point,
        };

        (int Readable, int WithMark) Score(CsvNumbers style) => (
            cells.Count(cell => style.Number(cell) is not null),
            cells.Count(cell => cell.Contains(style.mark, StringComparison.Ordinal)));
    }

    /// <summary>Whether a cell holds a number or a time in either convention.</summary>
    public static bool IsValue(string cell) =>
        (Point.Time(cell) ?? Comma.Number(cell)) is { } value && !double.IsNaN(value);

    /// <summary>Whether a cell is empty or says so.</summary>
    public static bool IsMissing(string cell) =>
        cell.Length == 0 || MissingWords.Contains(cell, StringComparer.OrdinalIgnoreCase);

    /// <summary>NaN for a cell that is empty or says so, and null for other text.</summary>
    public double? Number(ReadOnlySpan<char> cell) =>
        double.TryParse(cell, NumberStyles.Float, format, out var value) ? value : Unusual(cell.Trim().ToString());

    /// <summary>
    /// A number, or the seconds since midnight of a clock time. A date beside it is passed over, so its order cannot be
    /// mistaken.
    /// </summary>
    public double? Time(ReadOnlySpan<char> cell)
    {
        if (cell.IndexOf(':') is not (> 0 and var colon))
        {
            return Number(cell);
        }

        var clock = cell[(cell[..colon].LastIndexOfAnyExceptInRange('0', '9') + 1)..];
        clock = clock.IndexOfAny(EndsOfClock) is >= 0 and var end ? clock[..end] : clock;

        // Some programs put a colon before the milliseconds too.
        clock = clock.Count(':') == 3
            ? $"{clock[..clock.LastIndexOf(':')]}.{clock[(clock.LastIndexOf(':') + 1)..].ToString().PadLeft(3, '0')}"
            : clock;
        double? seconds = 0;
        foreach (var part in clock.Split(':'))
        {
            seconds = (60 * seconds) + (clock[part].Contains(',') ? Comma : Point).Number(clock[part]);
        }

        return seconds;
    }

    private double? Unusual(string cell)
    {
        if (IsMissing(cell))
        {
            return double.NaN;
        }

        // Only whole groups of three count as thousands: "1,5" must not become 15.
        var parts = cell.Replace('\u2212', '-').Split(mark, 2);
        var groups = parts[0].Split(groupMarks);
        var grouped = groups.Length == 1
            || (groups[0].TrimStart('-', '+') is [not '0', ..] and { Length: <= 3 }
                && groups.Skip(1).All(group => group.Length == 3));
        parts[0] = string.Concat(groups);
        return grouped && double.TryParse(string.Join(mark, parts), NumberStyles.Float, format, out var value)
            ? value
            : null;
    }
}
