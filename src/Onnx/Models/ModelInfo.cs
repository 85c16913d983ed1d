using EegMl.Core;

namespace EegMl.Onnx;

/// <summary>How to call a saved model. It is stored in both model files, under keys that start with <c>eegml.</c>.</summary>
public sealed record ModelInfo
{
    /// <summary>The electrodes of the input, in order.</summary>
    public required IReadOnlyList<string> Channels { get; init; }

    /// <summary>The classes, in the order of the probabilities.</summary>
    public required IReadOnlyList<string> Classes { get; init; }

    /// <summary>Samples in a second.</summary>
    public required double RateHz { get; init; }

    /// <summary>Samples in the window that is classified.</summary>
    public required int WindowSamples { get; init; }

    /// <summary>Samples of context that the filter needs on each side of the window.</summary>
    public required int MarginSamples { get; init; }

    /// <summary>Samples from the start of one window to the next.</summary>
    public required int StepSamples { get; init; }

    /// <summary>The column that the model predicts.</summary>
    public string Target { get; init; } = "subject";

    /// <summary>The annotations at which windows start, each with its class name. Empty where windows follow one another.</summary>
    public IReadOnlyDictionary<string, string> Events { get; init; } = new Dictionary<string, string>();

    /// <summary>Seconds from an annotation to the start of its window.</summary>
    public double OffsetSeconds { get; init; }

    /// <summary>A channel that is bad in more than this share of a recording is repaired before scoring. Null for no repair.</summary>
    public double? RepairShare { get; init; }

    /// <summary>The pipeline, as the leaderboard writes it.</summary>
    public string Pipeline { get; init; } = "";

    /// <summary>The fitted matcher and its thresholds as JSON, in a model that can verify people.</summary>
    internal string? Verification { get; init; }

    internal double WindowSeconds => WindowSamples / RateHz;

    /// <summary>The shape of the input: the window with both margins.</summary>
    internal WindowShape Input => new(Channels, RateHz, WindowSamples + (2 * MarginSamples));
}
