using System.Text.Json.Serialization;

namespace EegMl.AutoML;

/// <summary>
/// One value of <see cref="ExperimentSettings.Each"/>, such as one person, and how its own model did.
/// </summary>
public sealed record ValueResult
{
    [JsonConstructor]
    internal ValueResult()
    {
    }

    /// <summary>The value, or with several columns the values with commas between them.</summary>
    [JsonRequired]
    public string Name { get; internal init; } = "";

    /// <summary>Its run folder, within that of the whole run.</summary>
    [JsonRequired]
    public string Folder { get; internal init; } = "";

    /// <summary>Why it has no score, and so is not in the mean. Null where it has one.</summary>
    public string? Problem { get; internal init; }

    /// <summary>The pipeline that its search chose.</summary>
    public string? Pipeline { get; internal init; }

    /// <summary>The number of trials in its search.</summary>
    public int Trials { get; internal init; }

    /// <summary>Its winner's score on validation data.</summary>
    public double? Validation { get; internal init; }

    /// <summary>The number of its test windows.</summary>
    public int Windows { get; internal init; }

    /// <summary>Its balanced accuracy on them.</summary>
    public double? BalancedAccuracy { get; internal init; }

    /// <summary>Its area under the ROC curve on them.</summary>
    public double? Auc { get; internal init; }

    /// <summary>
    /// Its whole result, which also gives its model. Null where it has none, and in the cell of a study.
    /// </summary>
    [JsonIgnore]
    public RunResult? Result { get; internal init; }

    /// <summary>Its trials from best to worst, each marked as its own.</summary>
    internal IEnumerable<Trial> Leaderboard => Result?.Leaderboard.Select(trial => trial with { Each = Name }) ?? [];

    internal ValueResult With(RunResult result) => this with
    {
        Problem = null,
        Pipeline = result.Winner.Pipeline,
        Trials = result.Leaderboard.Count,
        Validation = result.Winner.Validation,
        Windows = result.Test.Windows,
        BalancedAccuracy = result.Test.BalancedAccuracy,
        Auc = result.Test.Auc,
        Result = result,
    };
}
