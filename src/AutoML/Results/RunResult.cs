using System.Text.Json.Serialization;

namespace EegMl.AutoML;

/// <summary>What a run found: the content of <c>result.json</c>. Scores are fractions from 0 to 1.</summary>
public sealed record RunResult
{
    [JsonConstructor]
    internal RunResult()
    {
    }

    /// <summary>The version of the run folder's format.</summary>
    public int FormatVersion { get; internal init; } = RunFormat.Version;

    /// <summary>The version of EegMl that made the run.</summary>
    public string Version { get; internal init; } = "";

    /// <summary>The column that was predicted.</summary>
    [JsonRequired]
    public string Target { get; internal init; } = "";

    /// <summary>How the data were divided, and why.</summary>
    [JsonRequired]
    public SplitSummary Split { get; internal init; } = null!;

    /// <summary>The trial that was chosen, on validation data alone.</summary>
    [JsonRequired]
    public Trial Winner { get; internal init; } = null!;

    /// <summary>Every trial of the search, from best to worst. In a folder, they are in <c>trials.jsonl</c>.</summary>
    [JsonIgnore]
    public IReadOnlyList<Trial> Leaderboard { get; internal init; } = [];

    /// <summary>The winner's scores on the test set.</summary>
    [JsonRequired]
    public TestScores Test { get; internal init; } = null!;

    /// <summary>The winner's balanced accuracy when windows are split at random, which flatters it. Null where that was not measured.</summary>
    public double? RandomSplitBalancedAccuracy { get; internal init; }

    /// <summary>Features against learners, where the run was a comparison.</summary>
    public ComparisonTable? Comparison { get; internal init; }

    /// <summary>What the saved model costs.</summary>
    [JsonRequired]
    public ModelSummary Model { get; internal init; } = null!;

    /// <summary>The recordings that the run read.</summary>
    [JsonRequired]
    public DataSummary Data { get; internal init; } = null!;

    /// <summary>What the run decided or noticed on the way.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>How long the run took.</summary>
    public double Seconds { get; internal init; }

    /// <summary>Whether the search was cancelled, so that the winner is only the best so far.</summary>
    public bool Interrupted { get; internal init; }
}
