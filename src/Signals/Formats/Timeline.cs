namespace EegMl.Signals;

/// <summary>
/// Maps a file's clock, which runs on through gaps, to the time along the stored samples, which does not.
/// </summary>
internal sealed class Timeline
{
    private readonly List<Stretch> stretches = [];
    private bool sorted = true;

    /// <summary>The clock at the first stored sample.</summary>
    public double StartSeconds { get; private set; }

    /// <summary>
    /// Adds the next unbroken run of samples. <paramref name="pace"/> is the clock's seconds in one stored second.
    /// </summary>
    public void Add(double clockSeconds, double storedSeconds, double seconds, double pace = 1)
    {
        StartSeconds = stretches.Count == 0 ? clockSeconds : StartSeconds;
        sorted &= stretches.Count == 0 || stretches[^1].Clock <= clockSeconds;
        stretches.Add(new Stretch(clockSeconds, storedSeconds, seconds, pace));
    }

    /// <summary>
    /// The event along the stored samples. If all of it falls where nothing was recorded, its onset is NaN.
    /// </summary>
    public Annotation Place(Annotation item, double toleranceSeconds)
    {
        lock (stretches)
        {
            if (!sorted)
            {
                stretches.Sort((a, b) => (a.Clock, a.Stored).CompareTo((b.Clock, b.Stored)));
                sorted = true;
            }
        }

        var start = Stored(item.OnsetSeconds, toleranceSeconds, out var inside);
        var duration = item.DurationSeconds > 0
            ? Math.Max(0, Stored(item.OnsetSeconds + item.DurationSeconds, 0, out _) - start)
            : 0;
        var onset = inside || duration > 0 ? start : double.NaN;
        return item with { OnsetSeconds = onset, DurationSeconds = Math.Round(duration, 9) };
    }

    private double Stored(double clock, double tolerance, out bool inside)
    {
        var begun = CountBegun(clock + tolerance);
        var stretch = stretches[Math.Max(0, begun - 1)];
        var elapsed = (clock - stretch.Clock) / stretch.Pace;
        inside = begun > 0 && elapsed <= stretch.Seconds + tolerance;
        return stretch.Stored + Math.Clamp(elapsed, 0, stretch.Seconds);
    }

    private int CountBegun(double clock)
    {
        var (low, high) = (0, stretches.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = stretches[middle].Clock <= clock ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private sealed record Stretch(double Clock, double Stored, double Seconds, double Pace);
}
