using System.Globalization;

namespace EegMl.Signals;

/// <summary>Units of voltage, as files spell them.</summary>
internal static class Units
{
    // Scalp EEG moves by some microvolts in 50 ms. A unit that is wrong by a factor of 1000 falls outside these bounds.
    private const double LeastPlausibleStep = 0.1, GreatestPlausibleStep = 2500;

    /// <summary>Microvolts in one of <paramref name="unit"/>, or null if it is no voltage.</summary>
    public static double? Microvolts(string unit)
    {
        var text = unit.Trim(' ', '[', ']', '(', ')').Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant();
        var prefix = text.EndsWith("volts", StringComparison.Ordinal) ? text[..^5]
            : text.EndsWith("volt", StringComparison.Ordinal) ? text[..^4]
            : text.EndsWith('v') ? text[..^1]
            : null;
        return prefix switch
        {
            "" => 1e6,
            "m" or "milli" => 1e3,
            "u" or "\u00B5" or "\u03BC" or "micro" or "mu" or "mc" => 1,

            // The micro sign from Shift JIS, GBK, code page 437 and doubly encoded UTF-8, read as Latin-1; and where it was lost.
            "\u0083\u00EA" or "\u0192\u00EA" or "\u00A6\u00EC" or "\u00E6" or "\u00E2\u00B5" or "\u00EE\u00BC" or "\uFFFD" or "?" => 1,
            "n" or "nano" => 1e-3,
            _ => null,
        };
    }

    public static bool IsBlank(string unit) => unit.Trim().ToUpperInvariant() is "" or "-" or "?" or "N/A" or "NA" or "NONE" or "UNKNOWN";

    /// <summary>A warning if the channels, in microvolts, are far too small or too large for EEG.</summary>
    public static string? Implausible(string path, IEnumerable<float[]> eeg, double rateHz)
    {
        var lag = (int)Math.Max(1, rateHz / 20);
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
    private static double TypicalStep(float[] channel, int lag)
    {
        var (sum, count) = (0.0, 0);
        for (var i = lag; i < channel.Length; i += 1 + (channel.Length / 64))
        {
            var step = Math.Abs(channel[i] - channel[i - lag]);
            (sum, count) = float.IsFinite(step) ? (sum + step, count + 1) : (sum, count);
        }

        return count == 0 ? 0 : sum / count;
    }
}
