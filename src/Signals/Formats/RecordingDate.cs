using System.Globalization;

namespace EegMl.Signals;

/// <summary>The date in a file's header. One that is unreadable or a placeholder is unknown, never an error.</summary>
internal static class RecordingDate
{
    // BIDS asks for anonymised dates to be shifted to 1925 or before, and an unset clock reads 1900, 1904 or year 1.
    private const int FirstRealYear = 1950;

    // The first of January of: Unix's epoch, DOS's epoch, EDF+'s anonymous date, and MNE's anonymize().
    private static readonly int[] PlaceholderYears = [1970, 1980, 1985, 2000];

    /// <summary>Null in place of what anonymisers and unset clocks write.</summary>
    public static DateTime? UnlessPlaceholder(DateTime? date) =>
        date is { Year: >= FirstRealYear } real && !(real.DayOfYear == 1 && PlaceholderYears.Contains(real.Year))
            ? real
            : null;

    public static DateTime? Parse(string? text, params string[] formats) =>
        DateTime.TryParseExact(
            text, formats, CultureInfo.InvariantCulture, DateTimeStyles.AllowWhiteSpaces, out var date)
            ? date
            : null;

    /// <summary>From ISO 8601, as the clock on the wall showed it: a time zone is not applied.</summary>
    public static DateTime? FromIso(string? text) =>
        text is { Length: >= 19 } ? Parse(text[..19], "yyyy-MM-dd'T'HH:mm:ss", "yyyy-MM-dd HH:mm:ss") : null;

    /// <summary>From seconds since 1970, in UTC.</summary>
    public static DateTime? FromUnixSeconds(double? seconds) =>
        seconds is > 0 and < 1e10 ? DateTime.UnixEpoch.AddSeconds(seconds.Value) : null;
}
