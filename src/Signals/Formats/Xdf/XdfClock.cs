namespace EegMl.Signals;

/// <summary>
/// Brings a stream's timestamps onto the recorder's clock, from the offsets that the recorder measured every few
/// seconds.
/// </summary>
internal sealed class XdfClock
{
    // Clocks drift by parts in a million, so an offset that moves by this much means that the sender restarted.
    private const double ResetSeconds = 5;
    private const int LeastOffsetsForDrift = 6;
    private readonly List<List<(double Time, double Offset)>> runs = [];

    public void Add(double time, double offset)
    {
        if (runs is not [.., [.., var last]] || time < last.Time || Math.Abs(offset - last.Offset) > ResetSeconds)
        {
            runs.Add([]);
        }

        runs[^1].Add((time, offset));
    }

    public void Synchronise(LongList<double> stamps)
    {
        if (runs.Count == 0)
        {
            return;
        }

        var lines = runs.ConvertAll(Line);
        var run = 0;
        for (var i = 0; i < stamps.Count; i++)
        {
            while (run + 1 < runs.Count && Distance(runs[run + 1], stamps[i]) < Distance(runs[run], stamps[i]))
            {
                run++;
            }

            var (time, offset, drift) = lines[run];
            var wentBack = i + 1 < stamps.Count && stamps[i + 1] < stamps[i] - ResetSeconds;
            stamps[i] += offset + (drift * (stamps[i] - time));
            run += wentBack && run + 1 < runs.Count ? 1 : 0;
        }
    }

    private static double Distance(List<(double Time, double Offset)> run, double time) =>
        Math.Max(0, Math.Max(run[0].Time - time, time - run[^1].Time));

    /// <summary>
    /// A line through medians, so that the odd slow round trip does not bend it. A few measurements show no drift.
    /// </summary>
    private static (double Time, double Offset, double Drift) Line(List<(double Time, double Offset)> run)
    {
        var half = run.Count / 2;
        var start = run[0].Time;
        var slopes = run.Zip(run.Skip(half), (early, late) => (late.Offset - early.Offset) / (late.Time - early.Time))
            .Where(double.IsFinite);
        var drift = run.Count < LeastOffsetsForDrift ? 0 : Quantile.Median([.. slopes]);
        return (start, Quantile.Median(run.ConvertAll(point => point.Offset - (drift * (point.Time - start)))), drift);
    }
}
