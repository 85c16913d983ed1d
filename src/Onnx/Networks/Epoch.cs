using System.Text.Json.Serialization;

namespace EegMl.Onnx;

/// <summary>One pass over the training windows.</summary>
public sealed record Epoch
{
    [JsonConstructor]
    internal Epoch(int number, double trainingLoss, double validationLoss, double validationAccuracy, double seconds)
    {
        Number = number;
        TrainingLoss = trainingLoss;
        ValidationLoss = validationLoss;
        ValidationAccuracy = validationAccuracy;
        Seconds = seconds;
    }

    /// <summary>Counted from 1.</summary>
    public int Number { get; internal init; }

    /// <summary>The mean cross-entropy of its steps.</summary>
    public double TrainingLoss { get; internal init; }

    /// <summary>The cross-entropy of the validation windows afterwards. NaN where there are none.</summary>
    public double ValidationLoss { get; internal init; }

    /// <summary>Their balanced accuracy, from 0 to 1. NaN where there are none.</summary>
    public double ValidationAccuracy { get; internal init; }

    /// <summary>The time that this pass and its validation took.</summary>
    public double Seconds { get; internal init; }
}
