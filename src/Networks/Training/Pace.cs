namespace EegMl.Networks;

/// <summary>
/// Where a training run stands, in steps and in time. The learning rate follows the steps while they are ahead of the
/// clock, so a run with time to spare is repeatable. Otherwise it follows the clock, and ends with the budget.
/// </summary>
internal sealed class Pace(TimeSpan? budget, TimeProvider time)
{
    // The share of the run over which the learning rate rises.
    private const double WarmUp = 0.1;

    // The shares of the budget by which steps and validation must end. The rest is for the export.
    private const double StepsShare = 0.97;
    private const double ValidationShare = 0.98;

    // A validation may take this many times as long as expected.
    private const double ReserveSafety = 1.25;

    private readonly long started = time.GetTimestamp();
    private readonly double budgetSeconds = budget is { } limit && limit != Timeout.InfiniteTimeSpan
        ? limit.TotalSeconds
        : double.PositiveInfinity;
    private double firstStepSeconds;
    private double reserveSeconds;
    private double progress;

    public double Seconds => time.GetElapsedTime(started).TotalSeconds;

    /// <summary>Whether only the time for a last validation and the export is left.</summary>
    public bool StepsAreOver => Seconds >= LastStepSeconds;

    /// <summary>Whether only the time for the export is left.</summary>
    public bool IsOver => Seconds >= ValidationShare * budgetSeconds;

    private double LastStepSeconds => (StepsShare * budgetSeconds) - Math.Min(reserveSeconds, budgetSeconds / 4);

    /// <summary>Keeps time back for a validation that is expected to take this long.</summary>
    public void Reserve(double seconds) => reserveSeconds = ReserveSafety * seconds;

    /// <summary>The share of the highest learning rate for a step, counted from 0.</summary>
    public double Rate(LearningSchedule schedule, long step, long steps)
    {
        firstStepSeconds = step == 0 ? Seconds : firstStepSeconds;
        var spent = (Seconds - firstStepSeconds) / Math.Max(LastStepSeconds - firstStepSeconds, 1e-9);

        // The first steps are slow while code is compiled, and say nothing about the rest.
        progress = Math.Clamp(Math.Max((step + 0.5) / steps, spent < WarmUp ? 0 : spent), progress, 1);
        return schedule == LearningSchedule.Constant ? 1
            : progress < WarmUp ? progress / WarmUp
            : (1 + Math.Cos(Math.PI * (progress - WarmUp) / (1 - WarmUp))) / 2;
    }
}
