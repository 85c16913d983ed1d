using System.Numerics.Tensors;
using EegMl.Onnx;
using EegMl.Signals;

namespace EegMl.Scoring;

/// <summary>
/// Finds windows that cannot be the EEG that a model knows. One bad channel spoils a window: it pushes the embedding
/// far in a direction of its own, and two strangers with the same dead electrode would then look alike.
/// </summary>
internal sealed class SignalQuality
{
    private const float LeastRangeMicrovolts = 0.1f;
    private const double MostStillSeconds = 0.25;
    private const double MostShareAtLimits = 0.05;

    /// <summary>
    /// Every window has a lowest and a highest sample, and a coarse converter repeats values a few times.
    /// </summary>
    private const int UsualRepeats = 8;

    private readonly ModelInfo info;
    private readonly SpectralMeter? meter;
    private readonly SignalProfile? profile;

    /// <summary>Throws <see cref="InvalidDataException"/> if the model's profile is damaged.</summary>
    public SignalQuality(ModelInfo info)
    {
        this.info = info;
        meter = SpectralMeter.For(info.Input);
        profile = info.SignalProfile is { } text ? SignalProfile.Parse(text, meter) : null;
    }

    /// <summary>The commonest of some windows' faults, unless most of them are sound.</summary>
    public static string? Majority(IReadOnlyList<string?> faults)
    {
        var found = faults.OfType<string>().ToList();
        return 2 * found.Count < faults.Count
            ? null
            : $"{found.CountBy(fault => fault).MaxBy(fault => fault.Value).Key} "
                + $"({found.Count} of {faults.Count} windows are unsound)";
    }

    /// <summary>What is wrong with one window of a channel, or null.</summary>
    public static string? Fault(string channel, ReadOnlySpan<float> samples, double rateHz)
    {
        if (!TensorPrimitives.IsFiniteAll(samples))
        {
            return $"{channel} has missing (NaN) or infinite values";
        }

        var low = TensorPrimitives.Min(samples);
        var high = TensorPrimitives.Max(samples);
        if (high - low < LeastRangeMicrovolts)
        {
            return $"{channel} is flat";
        }

        var atLimits = 0;
        var still = 0;
        var longest = 0;
        for (var i = 0; i < samples.Length; i++)
        {
            atLimits += samples[i] == low || samples[i] == high ? 1 : 0;
            still = i > 0 && samples[i] == samples[i - 1] ? still + 1 : 0;
            longest = Math.Max(longest, still);
        }

        return atLimits > Math.Max(UsualRepeats, MostShareAtLimits * samples.Length) ? $"{channel} is saturated"
            : longest > Math.Max(UsualRepeats, MostStillSeconds * rateHz) ? $"{channel} is flat"
            : null;
    }

    /// <summary>
    /// What is wrong with a recording of the model's channels, or null. Windows with short margins hold too little
    /// signal to tell noise from EEG every time, and a recording does not.
    /// </summary>
    public string? Fault(Recording conformed) =>
        profile is { IsCoupled: true } ? OffHead.Fault(conformed, profile.IsDiverse) : null;

    /// <summary>What is wrong with a window, or null. It comes with its margins, which steady the spectrum.</summary>
    public string? Fault(ReadOnlySpan<float> input)
    {
        foreach (var (channel, name) in info.Channels.Index())
        {
            var window = input.Slice((channel * info.Input.Samples) + info.MarginSamples, info.WindowSamples);
            if (Fault(name, window, info.RateHz) is { } fault)
            {
                return fault;
            }
        }

        return meter?.Measure(input) is { } summary ? summary.Fault ?? profile?.Fault(summary) : null;
    }
}
