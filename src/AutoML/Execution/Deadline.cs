using System.Diagnostics;

namespace EegMl.AutoML;

/// <summary>The moment by which something must be done, if there is one.</summary>
internal sealed class Deadline(double? seconds)
{
    /// <summary>About the longest that a timer can wait, in seconds.</summary>
    public const double Never = 2e6;

    private readonly long started = Stopwatch.GetTimestamp();

    public double? Seconds => seconds;

    public double Elapsed => Stopwatch.GetElapsedTime(started).TotalSeconds;

    public double Left => seconds - Elapsed ?? double.PositiveInfinity;

    /// <summary>An equal share of what is left, for the next of <paramref name="parts"/> jobs.</summary>
    public Deadline Share(int parts) => new(seconds is null ? null : Left / parts);

    /// <summary>Cancels with <paramref name="user"/>, or when only <paramref name="reserveSeconds"/> are left.</summary>
    public CancellationTokenSource Cancelling(double reserveSeconds, CancellationToken user)
    {
        var source = CancellationTokenSource.CreateLinkedTokenSource(user);
        if (Left - reserveSeconds is var left and < Never)
        {
            source.CancelAfter(TimeSpan.FromSeconds(Math.Max(0, left)));
        }

        return source;
    }
}
