using System.Text.Json.Serialization;

namespace EegMl.AutoML;

/// <summary>What a saved model costs.</summary>
public sealed record ModelSummary
{
    [JsonConstructor]
    internal ModelSummary()
    {
    }

    /// <summary>The size of <c>model.zip</c>.</summary>
    public long Bytes { get; internal init; }

    /// <summary>Scoring one window from raw signal, on one core. Null for a model with no ONNX form.</summary>
    public double? ScoringMilliseconds { get; internal init; }

    /// <summary>
    /// The trial in <c>model.onnx</c>: the winner, unless that has no ONNX form. Null where no trial has one.
    /// </summary>
    public int? OnnxTrial { get; internal init; }
}
