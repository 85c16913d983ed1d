using System.Text.Json.Serialization;

namespace EegMl.AutoML;

/// <summary>One feature family or network with one learner.</summary>
public sealed record ComparisonCell
{
    [JsonConstructor]
    internal ComparisonCell(string features, string learner, bool deep)
    {
        Features = features;
        Learner = learner;
        Deep = deep;
    }

    /// <summary>The feature family, or the network whose embedding is used.</summary>
    public string Features { get; }

    /// <summary>The learner, or <c>end to end</c> for a network's own last layer.</summary>
    public string Learner { get; }

    /// <summary>Whether the features are a network's.</summary>
    public bool Deep { get; }

    internal const string OwnHead = "end to end";

    /// <summary>The number of its best trial on the leaderboard. Null where none finished.</summary>
    public int? Trial { get; internal init; }

    /// <summary>That trial's pipeline.</summary>
    public string? Pipeline { get; internal init; }

    /// <summary>Its score on validation data.</summary>
    public double? Validation { get; internal init; }

    /// <summary>Its loss on validation data, by which cells are chosen.</summary>
    public double? Loss { get; internal init; }

    /// <summary>Its score on the test set.</summary>
    public double? BalancedAccuracy { get; internal init; }

    /// <summary>The 95% interval of that score.</summary>
    public Interval? Interval { get; internal init; }

    /// <summary>Its equal error rate on the test set, where verification was scored.</summary>
    public double? Eer { get; internal init; }

    /// <summary>
    /// Its test score less the winner's, with Holm's correction over all cells. In verification the score is one less
    /// each person's equal error rate.
    /// </summary>
    public Difference? LessWinner { get; internal init; }

    /// <summary>Computing its features or training its network, and one fit of its learner, on one core.</summary>
    public double? TrainingSeconds { get; internal init; }

    /// <summary>Scoring one window from raw signal, on one core. Null where it has no ONNX form.</summary>
    public double? ScoringMilliseconds { get; internal init; }

    /// <summary>The size of its ONNX form.</summary>
    public long? Bytes { get; internal init; }

    /// <summary>Whether its network ran out of time while it was still improving.</summary>
    public bool Undertrained { get; internal init; }

    /// <summary>Why it has no test score.</summary>
    public string? Note { get; internal init; }

    /// <summary>Its test score in words.</summary>
    internal string Score => Eer is { } eer
        ? FormattableString.Invariant($"an equal error rate of {eer:0.00%}")
        : FormattableString.Invariant($"{BalancedAccuracy:0.0%}");

    internal string Name => Learner == OwnHead ? $"the {Features} network" : $"{Features} with {Learner}";
}
