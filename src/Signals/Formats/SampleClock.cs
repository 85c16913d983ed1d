namespace EegMl.Signals;

/// <summary>Compares the times of samples with those that an even clock would give them.</summary>
internal static class SampleClock
{
    /// <summary>The step from which on a gap is suspected: half as long again as nine in ten of them are.</summary>
    public static double UnusualStep(LongList<double> steps) => 1.5 * Quantile.Of(steps, 0.9);

    /// <summary>
    /// The least-squares slope of time over sample number that the stretches between the breaks share.
    /// </summary>
    public static double Period(LongList<double> seconds, IEnumerable<int> breaks)
    {
        var products = 0.0;
        var squares = 0.0;
        var start = 0;
        foreach (var end in breaks.Append(seconds.Count))
        {
            var origin = start < end ? seconds[start] : 0;
            for (var i = start; i < end; i++)
            {
                var fromMiddle = i - ((start + (end - 1.0)) / 2);
                products += fromMiddle * (seconds[i] - origin);
                squares += fromMiddle * fromMiddle;
            }

            start = end;
        }

        return products / squares;
    }

    /// <summary>
    /// Those of the suspect jumps that last. A late packet is followed by early ones. After a real gap, even the most
    /// punctual of the next <paramref name="reach"/> samples stays late, by more than <paramref name="least"/> seconds.
    /// </summary>
    public static List<int> Lasting(
        LongList<double> seconds, IEnumerable<int> suspects, double period, int reach, double least)
    {
        var breaks = new List<int>();
        var origin = seconds.Count > 0 ? seconds[0] : 0;
        foreach (var at in suspects)
        {
            var before = LeastDelay(seconds, origin, Math.Max(breaks.LastOrDefault(), at - reach), at, period);
            var after = LeastDelay(seconds, origin, at, Math.Min(seconds.Count, at + reach), period);
            var jump = seconds[at] - seconds[at - 1] - period;
            if ((after - before) * Math.Sign(jump) > Math.Max(least, Math.Abs(jump) / 2))
            {
                breaks.Add(at);
            }
        }

        return breaks;
    }

    private static double LeastDelay(LongList<double> seconds, double origin, int from, int to, double period)
    {
        var least = double.PositiveInfinity;
        for (var i = from; i < to; i++)
        {
            least = Math.Min(least, seconds[i] - origin - (i * period));
        }

        return least;
    }
}
