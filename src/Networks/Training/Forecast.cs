namespace EegMl.Networks;

/// <summary>Tells once, from the speed of its first steps, how long a training run will take.</summary>
internal sealed class Forecast(Action<TimeSpan> listener)
{
    private const double MeasuredSeconds = 10;

    // The time that a TimeSpan can hold is 29,000 years.
    private static readonly double MostSeconds = TimeSpan.MaxValue.TotalSeconds / 2;

    private double firstStepEnded;
    private long steps;
    private bool isTold;

    /// <param name="seconds">Since the run began.</param>
    /// <param name="plannedSteps">In all its epochs.</param>
    public void StepEnded(double seconds, long plannedSteps)
    {
        // The first step is slow while code is compiled, so it is not measured.
        steps++;
        firstStepEnded = steps == 1 ? seconds : firstStepEnded;
        var measured = seconds - firstStepEnded;
        if (isTold || measured < MeasuredSeconds)
        {
            return;
        }

        isTold = true;
        var left = (plannedSteps - steps) * measured / (steps - 1);
        listener(TimeSpan.FromSeconds(Math.Min(seconds + left, MostSeconds)));
    }
}
