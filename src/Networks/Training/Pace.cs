namespace EegMl.Networks;

/// <summary>
/// Where a training run stands, in steps and in time. The clock has no say while the steps are ahead of it, so a run
/// with time to spare is repeatable. Otherwise the schedule follows the clock, and has ended when the budget does.
/// </summary>
internal sealed class Pace(TimeSpan? budget, TimeProvider time)
{
    private const double WarmUp = 0.1;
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
    public bool IsOver => Seconds >= 0.98 * budgetSeconds;

    private double LastStepSeconds => (0.97 * budgetSeconds) - Math.Min(reserveSeconds, budgetSeconds / 4);

    /// <summary>Keeps time back for a validation that is expected to take this long.</summary>
    public void Reserve(double seconds) => reserveSeconds = 1.25 * seconds;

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
