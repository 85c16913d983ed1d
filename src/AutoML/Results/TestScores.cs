namespace EegMl.AutoML;

/// <summary>Scores on windows that nothing was fitted or chosen on.</summary>
public sealed record TestScores
{
    /// <summary>The number of test windows.</summary>
    public int Windows { get; init; }

    /// <summary>The share of windows that were right.</summary>
    public double Accuracy { get; init; }

    /// <summary>The mean of the classes' accuracies.</summary>
    public double BalancedAccuracy { get; init; }

    /// <summary>The mean of the classes' precisions. A class that was never predicted counts as 0.</summary>
    public double Precision { get; init; }

    /// <summary>The mean of the classes' recalls, which is the balanced accuracy.</summary>
    public double Recall => BalancedAccuracy;

    /// <summary>The balanced accuracy of guessing.</summary>
    public double Chance { get; init; }

    /// <summary>The 95% interval of the balanced accuracy. Null where there is too little to resample.</summary>
    public Interval? Interval { get; init; }

    /// <summary>The equal error rate, where verification was scored.</summary>
    public double? Eer { get; init; }

    /// <summary>All the figures of verification, where it was scored. The accuracies are then those of naming the nearest enrolled person.</summary>
    public Scoring.VerificationScores? Verification { get; init; }

    /// <summary>Accuracy in each recording.</summary>
    public IReadOnlyList<GroupScore> Recordings { get; init; } = [];

    /// <summary>Balanced accuracy for each person.</summary>
    public IReadOnlyList<GroupScore> People { get; init; } = [];

    /// <summary>Balanced accuracy in each test fold.</summary>
    public IReadOnlyList<GroupScore> Folds { get; init; } = [];

    /// <summary>Balanced accuracy when consecutive windows are pooled into one decision.</summary>
    public IReadOnlyList<PooledScore> Pooled { get; init; } = [];
}

/// <summary>A 95% bootstrap interval.</summary>
/// <param name="Low">Its lower end.</param>
/// <param name="High">Its upper end.</param>
/// <param name="Unit">What was resampled: <c>people</c>, or <c>recordings</c> where there is one person.</param>
/// <param name="Units">How many there were.</param>
public sealed record Interval(double Low, double High, string Unit, int Units);

/// <summary>The score of one part of the test set.</summary>
/// <param name="Name">The recording, person or fold.</param>
/// <param name="Windows">Its number of windows.</param>
/// <param name="Score">Its score.</param>
public sealed record GroupScore(string Name, int Windows, double Score);

/// <summary>The score of decisions that each take several windows.</summary>
/// <param name="Windows">Windows in a decision.</param>
/// <param name="Seconds">Signal in a decision.</param>
/// <param name="Decisions">How many decisions there were.</param>
/// <param name="BalancedAccuracy">Their balanced accuracy.</param>
public sealed record PooledScore(int Windows, double Seconds, int Decisions, double BalancedAccuracy);
