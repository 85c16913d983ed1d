namespace EegMl.Signals;

/// <summary>Maps a file's clock, which runs on through gaps, to the time along the stored samples, which does not.</summary>
internal sealed class Timeline
{
    private readonly List<(double Clock, double Stored, double Seconds)> stretches = [];
    private bool sorted = true;

    /// <summary>Adds the next unbroken run of samples.</summary>
    public void Add(double clockSeconds, double storedSeconds, double seconds)
    {
        stretches.Add((clockSeconds, storedSeconds, seconds));
        sorted = false;
    }

    /// <summary>The event along the stored samples. If all of it falls where nothing was recorded, its onset is NaN.</summary>
    public Annotation Place(Annotation item, double toleranceSeconds)
    {
        if (!sorted)
        {
            stretches.Sort();
            sorted = true;
        }

        var start = Stored(item.OnsetSeconds, toleranceSeconds, out var inside);
        var duration = item.DurationSeconds > 0 ? Math.Max(0, Stored(item.OnsetSeconds + item.DurationSeconds, 0, out _) - start) : 0;
        return new Annotation(inside || duration > 0 ? start : double.NaN, Math.Round(duration, 9), item.Label);
    }

    private double Stored(double clock, double tolerance, out bool inside)
    {
        var after = ~stretches.BinarySearch((clock + tolerance, double.PositiveInfinity, 0));
        var stretch = stretches[Math.Max(0, after - 1)];
        inside = after > 0 && clock <= stretch.Clock + stretch.Seconds + tolerance;
        return stretch.Stored + Math.Clamp(clock - stretch.Clock, 0, stretch.Seconds);
    }
}
