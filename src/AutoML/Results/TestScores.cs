using System.Text.Json.Serialization;

namespace EegMl.AutoML;

/// <summary>Scores on windows that nothing was fitted or chosen on.</summary>
public sealed record TestScores
{
    [JsonConstructor]
    internal TestScores()
    {
    }

    /// <summary>The number of test windows.</summary>
    public int Windows { get; internal init; }

    /// <summary>The share of windows that were right.</summary>
    public double Accuracy { get; internal init; }

    /// <summary>The mean of the classes' accuracies.</summary>
    public double BalancedAccuracy { get; internal init; }

    /// <summary>The mean of the classes' precisions. A class that was never predicted counts as 0.</summary>
    public double Precision { get; internal init; }

    /// <summary>The mean of the classes' recalls, which is the balanced accuracy.</summary>
    public double Recall => BalancedAccuracy;

    /// <summary>The balanced accuracy of guessing.</summary>
    public double Chance { get; internal init; }

    /// <summary>The 95% interval of the balanced accuracy. Null where there is too little to resample.</summary>
    public Interval? Interval { get; internal init; }

    /// <summary>
    /// The area under the ROC curve; with more than two classes, the mean of each against the rest. Null where the
    /// test set has one class, and in runs of version 0.1.
    /// </summary>
    public double? Auc { get; internal init; }

    /// <summary>The 95% interval of <see cref="Auc"/>, where that is the run's metric.</summary>
    public Interval? AucInterval { get; internal init; }

    /// <summary>The equal error rate, where verification was scored.</summary>
    public double? Eer { get; internal init; }

    /// <summary>
    /// All the figures of verification, where it was scored. The accuracies are then those of naming the nearest
    /// enrolled person.
    /// </summary>
    public Scoring.VerificationScores? Verification { get; internal init; }

    /// <summary>Accuracy in each recording.</summary>
    public IReadOnlyList<GroupScore> Recordings { get; internal init; } = [];

    /// <summary>Balanced accuracy for each person.</summary>
    public IReadOnlyList<GroupScore> People { get; internal init; } = [];

    /// <summary>One decision for each person, where the class belongs to the person. Otherwise null.</summary>
    public PersonResults? ByPerson { get; internal init; }

    /// <summary>Balanced accuracy in each test fold.</summary>
    public IReadOnlyList<GroupScore> Folds { get; internal init; } = [];

    /// <summary>Balanced accuracy when consecutive windows are pooled into one decision.</summary>
    public IReadOnlyList<PooledScore> Pooled { get; internal init; } = [];

    /// <summary>What must be said of the interval, if anything.</summary>
    internal string? Caveat => Interval is { Units: < PairedTests.LeastPairs } few
        ? $"The test set has only {few.Units} {few.Unit}, too few for a dependable interval: "
            + "others may score far outside it."
        : null;
}
