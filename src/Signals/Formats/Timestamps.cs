namespace EegMl.Signals;

/// <summary>
/// Finds the rate and the gaps of a signal from its samples' times, which may be rounded, jittered, or stamped in
/// bursts on arrival.
/// </summary>
internal static class Timestamps
{
    private const int LeastPackets = 8, LeastJitteredSteps = 8;
    private const double LongestPacketSeconds = 0.3, ShortestEegPeriodSeconds = 1e-4, MostJitterSeconds = 0.25;

    private static readonly double[] UsualRatesHz =
        [100, 125, 128, 160, 200, 220, 250, 256, 300, 400, 500, 512, 600, 1000, 1024, 2000, 2048, 4000, 4096, 5000];

    /// <summary>
    /// The rate, NaN if time does not advance, and each sample that does not follow the one before it.
    /// </summary>
    public static (double RateHz, List<int> Breaks) Analyse(LongList<double> seconds)
    {
        var breaks = ArrivalTimes.Are(seconds) ? ArrivalTimes.Breaks(seconds) : Breaks(seconds);
        var period = SampleClock.Period(seconds, breaks);
        return (period > 0 ? Nominal(1 / period) : double.NaN, breaks);
    }

    private static List<int> Breaks(LongList<double> seconds)
    {
        var suspects = Suspects(seconds);
        var period = SampleClock.Period(seconds, suspects);
        var aboutASecond = (int)Math.Clamp(1 / period, 16, 4096);
        return SampleClock.Lasting(seconds, suspects, period, aboutASecond, period / 2);
    }

    /// <summary>The steps that are well beyond the usual large one, forwards or backwards.</summary>
    private static LongList<int> Suspects(LongList<double> seconds)
    {
        var steps = new LongList<double>();
        var suspects = new LongList<int>();
        for (var i = 1; i < seconds.Count; i++)
        {
            if (seconds[i] > seconds[i - 1])
            {
                steps.Add(seconds[i] - seconds[i - 1]);
            }
        }

        var usual = Quantile.Median(steps);
        var limit = Math.Max(SampleClock.UnusualStep(steps), usual + Jitter(seconds, usual));
        for (var i = 1; i < seconds.Count; i++)
        {
            if (Math.Abs(seconds[i] - seconds[i - 1]) > limit)
            {
                suspects.Add(i);
            }
        }

        return suspects.Count > LeastPackets ? WithoutPackets(seconds, suspects) : suspects;
    }

    /// <summary>
    /// How far a step may stray without being a gap. Senders such as Lab Streaming Layer stamp each chunk evenly, but
    /// from a moment that varies, so steps between chunks are as often too short as too long. Gaps only ever make them
    /// too long.
    /// </summary>
    private static double Jitter(LongList<double> seconds, double usualStep)
    {
        var early = new LongList<double>();
        var late = new LongList<double>();
        for (var i = 1; i < seconds.Count; i++)
        {
            // Rounding makes equal stamps, and steps that are off by up to half.
            var error = seconds[i] - seconds[i - 1] - usualStep;
            if (seconds[i] != seconds[i - 1] && Math.Abs(error) > 0.55 * usualStep)
            {
                (error < 0 ? early : late).Add(Math.Abs(error));
            }
        }

        return Math.Min(early.Count, late.Count) < LeastJitteredSteps
            ? 0
            : Math.Min(MostJitterSeconds, 2 * Math.Min(Quantile.Of(early, 0.99), Quantile.Of(late, 0.99)));
    }

    /// <summary>
    /// Samples stamped on arrival come in a rush, with waits between that take most of the time. Trials look alike,
    /// but are sampled at a rate of EEG and lie further apart. Among packets, only an unusually long wait is suspect.
    /// </summary>
    private static LongList<int> WithoutPackets(LongList<double> seconds, LongList<int> suspects)
    {
        LongList<double> waits = [.. suspects.Select(at => seconds[at] - seconds[at - 1])];
        var usualWait = Quantile.Median(waits);
        var period = SampleClock.Period(seconds, suspects);
        var arePackets = usualWait * waits.Count > period * seconds.Count
            && (usualWait < LongestPacketSeconds || period < ShortestEegPeriodSeconds);
        return arePackets ? [.. suspects.Where((_, i) => Math.Abs(waits[i]) > 1.5 * usualWait)] : suspects;
    }

    /// <summary>
    /// Two clocks never quite agree, and recordings of one device must still come out at one rate. It is a whole number
    /// within 0.001%, or else a usual rate within 0.3%, or else a whole number within 0.03%.
    /// </summary>
    private static double Nominal(double rateHz)
    {
        var whole = Math.Round(rateHz);
        var usual = UsualRatesHz.MinBy(rate => Math.Abs(rate - rateHz));
        return Math.Abs(whole - rateHz) < 1e-5 * rateHz ? whole
            : Math.Abs(usual - rateHz) < 3e-3 * rateHz ? usual
            : Math.Abs(whole - rateHz) < 3e-4 * rateHz ? whole
            : rateHz < 1 ? rateHz : Math.Round(rateHz, 2);
    }
}
