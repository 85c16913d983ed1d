namespace EegMl.Onnx;

/// <summary>One pass over the training windows.</summary>
internal sealed record Epoch(int Number, double TrainingLoss, double ValidationLoss, double ValidationAccuracy, double Seconds);

/// <summary>What the caller of a training run decides.</summary>
internal sealed record TrainingControl(int Seed)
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
