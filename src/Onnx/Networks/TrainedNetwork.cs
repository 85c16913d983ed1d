namespace EegMl.Onnx;

/// <summary>One pass over the training windows.</summary>
/// <param name="Number">Counted from 1.</param>
/// <param name="TrainingLoss">The mean cross-entropy of its steps.</param>
/// <param name="ValidationLoss">The cross-entropy of the validation windows afterwards. NaN where there are none.</param>
/// <param name="ValidationAccuracy">Their balanced accuracy, from 0 to 1. NaN where there are none.</param>
/// <param name="Seconds">The time that this pass and its validation took.</param>
public sealed record Epoch(int Number, double TrainingLoss, double ValidationLoss, double ValidationAccuracy, double Seconds);

/// <summary>What the caller of a training run decides.</summary>
/// <param name="Seed">Decides the first weights and every random draw.</param>
public sealed record TrainingControl(int Seed)
{
    /// <summary>Training ends within this time, with the best weights so far.</summary>
    public TimeSpan? Budget { get; init; }

    /// <summary>Hears of each epoch, and returns false to stop.</summary>
    public Func<Epoch, bool>? OnEpoch { get; init; }
}

/// <summary>A trained network as an ONNX model: <c>windows</c> [batch, channels, samples] in, <c>scores</c> (logits) and <c>embedding</c> out.</summary>
/// <param name="Model">The ONNX model.</param>
/// <param name="EmbeddingSize">The length of its embedding.</param>
/// <param name="Curve">Each epoch of its training.</param>
/// <param name="OutOfTime">Whether the budget ended training while validation was still improving.</param>
internal sealed record TrainedNetwork(byte[] Model, int EmbeddingSize, IReadOnlyList<Epoch> Curve, bool OutOfTime);
