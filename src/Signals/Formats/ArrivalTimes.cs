namespace EegMl.Signals;

/// <summary>
/// Times at which samples reached the computer, as a wireless headset's driver stamps them: a wait, and then a rush of
/// samples at nearly one time. A wait is no gap, however long, if the samples after it catch up with the clock.
/// </summary>
internal static class ArrivalTimes
{
    /// <summary>A loss this long is a pause or a lost connection, whatever the rate is.</summary>
    public const double PauseSeconds = 2;

    // Samples that keep their own pace for this long are a trial, and not a packet.
    private const double ShortestTrialSeconds = 0.2;

    // The longest that a driver is taken to hold samples back before it delivers them all.
    private const double CatchUpSeconds = 10;

    private const int LeastWaits = 8;
    private const int LongestLag = 2048;

    // The samples on either side of a wait that are compared, whatever the rate comes out as.
    private const int LeastReach = 16, MostReach = 1 << 15;

    /// <summary>
    /// Whether a quarter of the samples or more came in brief rushes, at over twice the average pace.
    /// </summary>
    public static bool Are(LongList<double> seconds)
    {
        var period = RoughPeriod(seconds);
        var rushes = new LongList<double>();
        var rushed = 0;
        for (int i = 1, start = 0; i < seconds.Count; i++)
        {
            if (seconds[i] - seconds[i - 1] < period / 2)
            {
                rushed++;
                continue;
            }

            rushes.Add(seconds[i - 1] - seconds[start]);
            start = i;
        }

        return period > 0 && 4 * rushed >= seconds.Count && rushes.Count >= LeastWaits
            && Quantile.Of(rushes, 0.75) < ShortestTrialSeconds;
    }

    /// <summary>
    /// The samples before which signal was lost: an unusual wait that the later samples never make up.
    /// </summary>
    public static List<int> Breaks(LongList<double> seconds)
    {
        var period = RoughPeriod(seconds);
        var waits = new LongList<double>();
        for (var i = 1; i < seconds.Count; i++)
        {
            if (seconds[i] - seconds[i - 1] >= period / 2)
            {
                waits.Add(seconds[i] - seconds[i - 1]);
            }
        }

        var unusual = SampleClock.UnusualStep(waits);
        var breaks = Losses(seconds, unusual);

        // Where more than one loss in ten seconds remains, packets are dropped all the time, and only pauses count.
        return breaks.Count > Math.Max(LeastWaits, seconds.Count * period / CatchUpSeconds)
            ? Losses(seconds, Math.Max(unusual, PauseSeconds))
            : breaks;
    }

    private static List<int> Losses(LongList<double> seconds, double least)
    {
        var suspects = new LongList<int>();
        for (var i = 1; i < seconds.Count; i++)
        {
            if (Math.Abs(seconds[i] - seconds[i - 1]) > least)
            {
                suspects.Add(i);
            }
        }

        // The period depends on which waits are losses, and those on the period. Three rounds settle both.
        List<int> breaks = [];
        for (var round = 0; round < 3; round++)
        {
            var period = SampleClock.Period(seconds, round == 0 ? suspects : breaks);
            var reach = (int)Math.Clamp(CatchUpSeconds / period, LeastReach, MostReach);
            breaks = SampleClock.Lasting(seconds, suspects, period, reach, least);
        }

        return breaks;
    }

    /// <summary>The median pace over many samples, which evens out the rushes and passes over the gaps.</summary>
    private static double RoughPeriod(LongList<double> seconds)
    {
        var lag = Math.Min(LongestLag, seconds.Count / 4);
        var paces = new LongList<double>();
        for (var i = lag; lag > 0 && i < seconds.Count; i += Math.Max(1, lag / 16))
        {
            paces.Add((seconds[i] - seconds[i - lag]) / lag);
        }

        return paces.Count == 0 ? 0 : Quantile.Median(paces);
    }
}
