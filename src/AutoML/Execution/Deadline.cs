using System.Diagnostics;

namespace EegMl.AutoML;

/// <summary>The moment by which something must be done, if there is one.</summary>
/// <param name="seconds">From now on, or null for no limit.</param>
/// <param name="now">A clock in seconds, if not the wall's.</param>
internal sealed class Deadline(double? seconds, Func<double>? now = null)
{
    // About the longest that a timer can wait.
    private const double LongestWaitSeconds = 2e6;
    private readonly double started = now?.Invoke() ?? WallClock;

    public double? Seconds => seconds;

    public double Elapsed => (now?.Invoke() ?? WallClock) - started;

    public double Left => seconds - Elapsed ?? double.PositiveInfinity;

    private static double WallClock => (double)Stopwatch.GetTimestamp() / Stopwatch.Frequency;

    /// <summary>Sets a source to cancel in so many seconds, which may be infinitely many.</summary>
    public static void CancelIn(CancellationTokenSource source, double seconds) => source.CancelAfter(
        seconds < LongestWaitSeconds ? TimeSpan.FromSeconds(Math.Max(0, seconds)) : Timeout.InfiniteTimeSpan);

    /// <summary>An equal share of what is left, for the next of <paramref name="parts"/> jobs.</summary>
    public Deadline Share(int parts) => new(seconds is null ? null : Left / parts, now);

    /// <summary>
    /// Cancels with <paramref name="user"/>, or when only <paramref name="reserveSeconds"/> are left.
    /// </summary>
    public CancellationTokenSource Cancelling(double reserveSeconds, CancellationToken user)
    {
        var source = CancellationTokenSource.CreateLinkedTokenSource(user);
        CancelIn(source, Left - reserveSeconds);
        return source;
    }
}
