namespace EegMl.Scoring;

/// <summary>What a model makes of one window.</summary>
public sealed record WindowPrediction
{
    internal WindowPrediction(string mostProbable, IReadOnlyList<float> probabilities)
    {
        Class = mostProbable;
        Probabilities = probabilities;
    }

    /// <summary>Where the window starts, from the first sample of the recording or stream.</summary>
    public double StartSeconds { get; internal init; }

    /// <summary>The most probable class.</summary>
    public string Class { get; }

    /// <summary>The probability of each of the model's classes, in their order.</summary>
    public IReadOnlyList<float> Probabilities { get; }

    /// <summary>The probability of <see cref="Class"/>.</summary>
    public float Probability => Probabilities.Max();

    /// <summary>A vector that lies close to those of the same class.</summary>
    public IReadOnlyList<float> Embedding { get; internal init; } = [];

    /// <summary>
    /// The class of the annotation that the window starts at, if the model cuts windows at annotations.
    /// </summary>
    public string? Event { get; internal init; }

    /// <summary>
    /// Why this window is not to be trusted, such as <c>Cz is flat</c>, or that it is unlike the training signal.
    /// Null for a sound one.
    /// </summary>
    public string? Fault { get; internal init; }

    /// <summary>Embeddings of different models cannot be compared.</summary>
    internal string ModelHash { get; init; } = "";
}
