using System.Numerics.Tensors;

namespace EegMl.Scoring;

/// <summary>
/// Finds signal that cannot be EEG. One such channel spoils a window: it pushes the embedding far in a direction of its own,
/// and two strangers with the same dead electrode would then look alike.
/// </summary>
internal static class SignalQuality
{
    private const float LeastRangeMicrovolts = 0.1f;
    private const double MostStillSeconds = 0.25;
    private const double MostShareAtLimits = 0.05;

    /// <summary>What is wrong with one window of a channel, or null.</summary>
    public static string? Fault(string channel, ReadOnlySpan<float> samples, double rateHz)
    {
        if (!TensorPrimitives.IsFiniteAll(samples))
        {
            return $"{channel} has missing (NaN) or infinite values";
        }

        var (low, high) = (TensorPrimitives.Min(samples), TensorPrimitives.Max(samples));
        if (high - low < LeastRangeMicrovolts)
        {
            return $"{channel} is flat";
        }

        var (atLimits, still, longest) = (0, 0, 0);
        for (var i = 0; i < samples.Length; i++)
        {
            atLimits += samples[i] == low || samples[i] == high ? 1 : 0;
            still = i > 0 && samples[i] == samples[i - 1] ? still + 1 : 0;
            longest = Math.Max(longest, still);
        }

        // Every window has a lowest and a highest sample, and a coarse converter repeats them a few times.
        return atLimits > Math.Max(8, MostShareAtLimits * samples.Length) ? $"{channel} is saturated"
            : longest > Math.Max(8, MostStillSeconds * rateHz) ? $"{channel} is flat"
            : null;
    }
}
