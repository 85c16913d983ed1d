namespace EegMl.Signals;

/// <summary>Finds the rate and the gaps of a signal from its samples' times, which may be rounded, jittered, or stamped in bursts on arrival.</summary>
internal static class Timestamps
{
    private static readonly double[] UsualRatesHz = [100, 125, 128, 160, 200, 220, 250, 256, 300, 400, 500, 512, 600, 1000, 1024, 2000, 2048, 4000, 4096, 5000];

    /// <summary>The rate, NaN if time does not advance, and each sample that does not follow the one before it.</summary>
    public static (double RateHz, List<int> Breaks) Analyse(ReadOnlySpan<double> seconds)
    {
        var suspects = Suspects(seconds);
        var period = Period(seconds, suspects);
        var breaks = new List<int>();
        var reach = (int)Math.Clamp(1 / period, 16, 4096);
        foreach (var at in suspects)
        {
            // A late packet is followed by early ones. After a real gap, even the most punctual samples stay late.
            var from = Math.Max(breaks.LastOrDefault(), at - reach);
            var shift = LeastDelay(seconds, at, Math.Min(seconds.Length, at + reach), period) - LeastDelay(seconds, from, at, period);
            var jump = seconds[at] - seconds[at - 1] - period;
            if (shift * Math.Sign(jump) > Math.Max(period, Math.Abs(jump)) / 2)
            {
                breaks.Add(at);
            }
        }

        period = Period(seconds, breaks);
        return (period > 0 ? Nominal(1 / period) : double.NaN, breaks);
    }

    /// <summary>The steps that are well beyond the usual large one, forwards or backwards.</summary>
    private static List<int> Suspects(ReadOnlySpan<double> seconds)
    {
        var (steps, suspects) = (new List<double>(), new List<int>());
        for (var i = 1; i < seconds.Length; i++)
        {
            if (seconds[i] > seconds[i - 1])
            {
                steps.Add(seconds[i] - seconds[i - 1]);
            }
        }

        steps.Sort();
        var limit = steps.Count == 0 ? 0 : 1.5 * steps[(int)(0.9 * (steps.Count - 1))];
        for (var i = 1; i < seconds.Length; i++)
        {
            if (Math.Abs(seconds[i] - seconds[i - 1]) > limit)
            {
                suspects.Add(i);
            }
        }

        // A clock that ticks once in many samples, or packets that each carry one time, make many large steps. Those are the usual ones.
        return suspects.Count > 16 && suspects.Count > steps.Count / 50 && IsRegular(suspects) ? Largest(seconds, suspects) : suspects;
    }

    private static bool IsRegular(List<int> suspects) =>
        suspects.Zip(suspects.Skip(1), (a, b) => b - a).CountBy(distance => distance).Max(count => count.Value) > suspects.Count / 2;

    private static List<int> Largest(ReadOnlySpan<double> seconds, List<int> suspects)
    {
        var sizes = new double[suspects.Count];
        for (var i = 0; i < sizes.Length; i++)
        {
            sizes[i] = Math.Abs(seconds[suspects[i]] - seconds[suspects[i] - 1]);
        }

        var limit = 1.5 * sizes.Order().ElementAt(sizes.Length / 2);
        return [.. suspects.Where((_, i) => sizes[i] > limit)];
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

    /// <summary>The least-squares slope that the stretches share.</summary>
    private static double Period(ReadOnlySpan<double> seconds, List<int> breaks)
    {
        var (products, squares, start) = (0.0, 0.0, 0);
        foreach (var end in breaks.Append(seconds.Length))
        {
            for (var i = start; i < end; i++)
            {
                var fromMiddle = i - ((start + (end - 1.0)) / 2);
                (products, squares) = (products + (fromMiddle * (seconds[i] - seconds[start])), squares + (fromMiddle * fromMiddle));
            }

            start = end;
        }

        return products / squares;
    }

    /// <summary>Two clocks never quite agree, and recordings of one device must still come out at one rate.</summary>
    private static double Nominal(double rateHz)
    {
        var (whole, usual) = (Math.Round(rateHz), UsualRatesHz.MinBy(rate => Math.Abs(rate - rateHz)));
        return Math.Abs(whole - rateHz) < 1e-5 * rateHz ? whole
            : Math.Abs(usual - rateHz) < 3e-3 * rateHz ? usual
            : Math.Abs(whole - rateHz) < 3e-4 * rateHz ? whole
            : rateHz < 1 ? rateHz : Math.Round(rateHz, 2);
    }
}
