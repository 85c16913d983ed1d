using EegMl.AutoML;
using static System.FormattableString;

namespace EegMl.Reports;

/// <summary>Numbers as people read them.</summary>
internal static class Words
{
    /// <summary>Near 0 and 100, a second decimal keeps a score from looking perfect.</summary>
    public static string Percent(double? share) => share switch
    {
        null => "–",
        0 or 1 => Invariant($"{share:0%}"),
        (> 0 and < 0.01) or (> 0.99 and < 1) => Invariant($"{share:0.00%}"),
        _ => Invariant($"{share:0.0%}"),
    };

    public static string Range(Interval? interval) => interval is null ? "" : Invariant($"{100 * interval.Low:0.0}–{100 * interval.High:0.0}");

    public static string Time(double? seconds) => seconds switch
    {
        null => "–",
        < 0.00095 => Invariant($"{seconds * 1e3:0.00} ms"),
        < 0.095 => Invariant($"{seconds * 1e3:0.#} ms"),
        < 10 => Invariant($"{seconds:0.#} s"),
        < 120 => Invariant($"{seconds:0} s"),
        _ => Invariant($"{seconds / 60:0.#} min"),
    };

    public static string Size(long? bytes) => bytes switch
    {
        null => "–",
        < 999_500 => Invariant($"{bytes / 1e3:0} kB"),
        _ => Invariant($"{bytes / 1e6:0.0} MB"),
    };

    public static string Count(int count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}
