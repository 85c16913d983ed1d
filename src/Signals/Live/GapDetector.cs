namespace EegMl.Signals;

/// <summary>
/// Finds lost samples in live rows from their clock and their counter. It cannot look ahead to see whether a late
/// packet is followed by early ones, so it learns from the first rows how unsteady the clock is.
/// </summary>
internal sealed class GapDetector
{
    /// <summary>
    /// In periods. A clock whose steps stray less than this is only rounded, and shows every lost sample.
    /// </summary>
    private const double SteadyStray = 0.4;
    private const double SteadyTolerance = 0.75;

    // Stamps of arrival: a wait must be well beyond those seen at the start, and beyond a wireless link's usual hiccup.
    private const double TimesUsualWait = 2.5;
    private const double LeastWaitSeconds = 0.25;

    private const double SecondsInADay = 86400;

    private readonly double period;
    private readonly double unitSeconds;
    private readonly double tolerance;
    private readonly double countStep;
    private double expectedSeconds = double.NaN;
    private double lastCount = double.NaN;
    private string? lastPart;

    /// <param name="head">The first samples.</param>
    /// <param name="rateHz">Samples in a second.</param>
    /// <param name="unitSeconds">Seconds in one unit of the clock, or NaN where there is none.</param>
    /// <param name="breaks">The rows of the head that follow a gap.</param>
    public GapDetector(IReadOnlyList<LiveRow> head, double rateHz, double unitSeconds, IReadOnlyList<int> breaks)
    {
        period = 1 / rateHz;
        this.unitSeconds = unitSeconds;
        var rows = Enumerable.Range(1, Math.Max(0, head.Count - 1)).Except(breaks).ToList();
        var stray = rows.Select(row => Stray(((head[row].Time - head[row - 1].Time) * unitSeconds) - period))
            .Where(double.IsFinite).Append(0).Max();
        tolerance = stray < SteadyStray * period
            ? SteadyTolerance * period
            : Math.Max(TimesUsualWait * stray, LeastWaitSeconds);

        // A counter may wrap around, or count packets. One with no usual step says nothing.
        var usual = rows.Select(row => head[row].Count - head[row - 1].Count).Where(step => step > 0)
            .CountBy(step => step).OrderByDescending(step => step.Value).FirstOrDefault();
        countStep = 3 * usual.Value > rows.Count ? usual.Key : double.NaN;
    }

    /// <summary>Takes every sample in turn.</summary>
    public bool FollowsGap(LiveRow row)
    {
        var seconds = row.Time * unitSeconds;
        var follows = Stray(seconds - expectedSeconds) > tolerance || row.Count - lastCount > countStep
            || (row.Part is not null && lastPart is not null && row.Part != lastPart);
        lastPart = row.Part ?? lastPart;
        expectedSeconds = (double.IsFinite(seconds) ? seconds : expectedSeconds) + period;
        lastCount = row.Count;
        return follows;
    }

    // A time of day starts again at midnight.
    private static double Stray(double seconds) => Math.Min(Math.Abs(seconds), Math.Abs(seconds + SecondsInADay));
}
