using System.Globalization;
using EegMl.Core;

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

    /// <summary>Microvolts in the unit that the user gave, or null if they gave none.</summary>
    public static double? Override(ReadOptions options) => options.Unit is not { } unit
        ? null
        : Microvolts(unit) ?? throw new BadInputException($"--unit {unit} is not a unit of voltage. Choose from V, mV, uV and nV.");

    public static bool IsBlank(string unit) => unit.Trim().ToUpperInvariant() is "" or "-" or "?" or "N/A" or "NA" or "NONE" or "UNKNOWN";

    /// <summary>A warning if the channels, in microvolts, are far too small or too large for EEG.</summary>
    public static string? Implausible(string path, IEnumerable<float[]> eeg, double rateHz)
    {
        var lag = (int)Math.Max(1, rateHz / 20);
        var steps = eeg.Select(channel => TypicalStep(channel, lag)).Where(step => step > 0).Order().ToList();
        var step = steps.Count == 0 ? 1 : steps[steps.Count / 2];
        return step is >= LeastPlausibleStep and <= GreatestPlausibleStep ? null : FormattableString.Invariant(
            $"{path} has an implausible amplitude for EEG, about {FieldText.Number(step.ToString("G2", CultureInfo.InvariantCulture))} µV.")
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
