namespace EegMl.Scoring;

/// <summary>What a model makes of a recording.</summary>
public sealed record Prediction
{
    /// <summary>The most probable class over all windows.</summary>
    public required string Class { get; init; }

    /// <summary>The mean of the windows' probabilities, in the order of the model's classes.</summary>
    public required IReadOnlyList<float> Probabilities { get; init; }

    /// <summary>The probability of <see cref="Class"/>.</summary>
    public float Probability => Probabilities.Max();

    /// <summary>Each window, in time order.</summary>
    public required IReadOnlyList<WindowPrediction> Windows { get; init; }

    /// <summary>What was odd about the recording or was done to it.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>What a model makes of one window.</summary>
public sealed record WindowPrediction
{
    /// <summary>From the first sample of the recording or stream.</summary>
    public required double StartSeconds { get; init; }

    /// <summary>The most probable class.</summary>
    public required string Class { get; init; }

    /// <summary>In the order of the model's classes.</summary>
    public required IReadOnlyList<float> Probabilities { get; init; }

    /// <summary>The probability of <see cref="Class"/>.</summary>
    public float Probability => Probabilities.Max();

    /// <summary>A vector that lies close to those of the same class.</summary>
    public required IReadOnlyList<float> Embedding { get; init; }

    /// <summary>The class of the annotation that the window starts at, if the model cuts windows at annotations.</summary>
    public string? Event { get; init; }

    /// <summary>Why this window is not to be trusted, such as <c>Cz is flat</c>. Null for a sound one.</summary>
    public string? Fault { get; init; }

    /// <summary>Embeddings of different models cannot be compared.</summary>
    internal string ModelHash { get; init; } = "";
}
