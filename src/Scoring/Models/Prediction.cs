namespace EegMl.Scoring;

/// <summary>What a model makes of a recording.</summary>
public sealed record Prediction
{
    internal Prediction(string mostProbable, IReadOnlyList<float> probabilities)
    {
        Class = mostProbable;
        Probabilities = probabilities;
    }

    /// <summary>The most probable class over all windows.</summary>
    public string Class { get; }

    /// <summary>The mean of the windows' probabilities, in the order of the model's classes.</summary>
    public IReadOnlyList<float> Probabilities { get; }

    /// <summary>The probability of <see cref="Class"/>.</summary>
    public float Probability => Probabilities.Max();

    /// <summary>Each window, in time order.</summary>
    public IReadOnlyList<WindowPrediction> Windows { get; internal init; } = [];

    /// <summary>
    /// Why the answer is not to be trusted: half of the windows or more are unsound, or the whole is. Else null.
    /// </summary>
    public string? Fault { get; internal init; }

    /// <summary>What was odd about the recording or was done to it.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
