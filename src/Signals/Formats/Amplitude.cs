using System.Globalization;

namespace EegMl.Signals;

/// <summary>Tells a wrong unit from the size of the signal.</summary>
internal static class Amplitude
{
    // Scalp EEG moves by some microvolts in 50 ms. A unit that is wrong by a factor of 1000 falls outside these bounds.
    private const double LeastPlausibleStep = 0.1, GreatestPlausibleStep = 2500;

    private const int StepsInASecond = 20;
    private const int StepsProbed = 64;

    /// <summary>A warning if the channels, in microvolts, are far too small or too large for EEG.</summary>
    public static string? Implausible(string path, IEnumerable<Track> eeg, double rateHz)
    {
        var lag = (int)Math.Max(1, rateHz / StepsInASecond);
        var steps = new List<double>();
        foreach (var channel in eeg)
        {
            if (TypicalStep(channel, lag) is > 0 and var own)
            {
                steps.Add(own);
            }
        }

        var step = Quantile.Median(steps);
        if (step is 0 or (>= LeastPlausibleStep and <= GreatestPlausibleStep))
        {
            return null;
        }

        var rounded = double.Parse(step.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return $"{path} has an implausible amplitude for EEG, about {FieldText.Of(rounded)} µV."
            + " If its unit is wrong, give the right one with --unit V, mV, uV or nV.";
    }

    /// <summary>The mean change over <paramref name="lag"/> samples, which offsets and drift do not disturb.</summary>
    private static double TypicalStep(Track channel, int lag)
    {
        var sum = 0.0;
        var count = 0;
        Span<float> ends = stackalloc float[2];
        for (var i = lag; i < channel.Length; i += 1 + (channel.Length / StepsProbed))
        {
            channel.Read(i - lag, ends[..1]);
            channel.Read(i, ends[1..]);
            var step = Math.Abs(ends[1] - ends[0]);
            if (float.IsFinite(step))
            {
                sum += step;
                count++;
            }
        }

        return count == 0 ? 0 : sum / count;
    }
}
