namespace EegMl.Signals;

/// <summary>Compares the times of samples with those that an even clock would give them.</summary>
internal static class SampleClock
{
    /// <summary>
    /// The least-squares slope of time over sample number that the stretches between the breaks share.
    /// </summary>
    public static double Period(ReadOnlySpan<double> seconds, List<int> breaks)
    {
        var products = 0.0;
        var squares = 0.0;
        var start = 0;
        foreach (var end in breaks.Append(seconds.Length))
        {
            for (var i = start; i < end; i++)
            {
                var fromMiddle = i - ((start + (end - 1.0)) / 2);
                products += fromMiddle * (seconds[i] - seconds[start]);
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
        ReadOnlySpan<double> seconds, List<int> suspects, double period, int reach, double least)
    {
        var breaks = new List<int>();
        foreach (var at in suspects)
        {
            var before = LeastDelay(seconds, Math.Max(breaks.LastOrDefault(), at - reach), at, period);
            var after = LeastDelay(seconds, at, Math.Min(seconds.Length, at + reach), period);
            var jump = seconds[at] - seconds[at - 1] - period;
            if ((after - before) * Math.Sign(jump) > Math.Max(least, Math.Abs(jump) / 2))
            {
                breaks.Add(at);
            }
        }

        return breaks;
    }

    private static double LeastDelay(ReadOnlySpan<double> seconds, int from, int to, double period)
    {
        var least = double.PositiveInfinity;
        for (var i = from; i < to; i++)
        {
            least = Math.Min(least, seconds[i] - seconds[0] - (i * period));
        }

        return least;
    }
}
