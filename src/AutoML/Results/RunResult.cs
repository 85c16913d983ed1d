namespace EegMl.AutoML;

/// <summary>What a run found: the content of <c>result.json</c>. Scores are fractions from 0 to 1.</summary>
public sealed record RunResult
{
    /// <summary>The version of the run folder's format.</summary>
    public int FormatVersion { get; init; } = RunFolder.FormatVersion;

    /// <summary>The version of EegMl that made the run.</summary>
    public string Version { get; init; } = "";

    /// <summary>The column that was predicted.</summary>
    public required string Target { get; init; }

    /// <summary>How the data were divided, and why.</summary>
    public required SplitSummary Split { get; init; }

    /// <summary>The trial that was chosen, on validation data alone.</summary>
    public required Trial Winner { get; init; }

    /// <summary>The winner's scores on the test set.</summary>
    public required TestScores Test { get; init; }

    /// <summary>The winner's balanced accuracy when windows are split at random, which flatters it. Null where that was not measured.</summary>
    public double? RandomSplitBalancedAccuracy { get; init; }

    /// <summary>Features against learners, where the run was a comparison.</summary>
    public ComparisonTable? Comparison { get; init; }

    /// <summary>What the saved model costs.</summary>
    public required ModelSummary Model { get; init; }

    /// <summary>The recordings that the run read.</summary>
    public required DataSummary Data { get; init; }

    /// <summary>What the run decided or noticed on the way.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>How long the run took.</summary>
    public double Seconds { get; init; }

    /// <summary>Whether the search was cancelled, so that the winner is only the best so far.</summary>
    public bool Interrupted { get; init; }
}

/// <summary>How the data were divided.</summary>
public sealed record SplitSummary
{
    /// <summary>What keeps the test set apart from training.</summary>
    public required SplitKind Kind { get; init; }

    /// <summary>Why, in a sentence.</summary>
    public required string Reason { get; init; }

    /// <summary>Whether neighbouring windows lie on both sides, so that the scores are too good.</summary>
    public bool Optimistic { get; init; }

    /// <summary>The number of test folds, each with a search of its own. One is a hold-out.</summary>
    public int Folds { get; init; } = 1;

    /// <summary>What keeps the validation data apart from the data that a trial is fitted on.</summary>
    public required SplitKind ValidationKind { get; init; }

    /// <summary>The number of validation folds.</summary>
    public int ValidationFolds { get; init; }

    /// <summary>The windows that the saved model was fitted on.</summary>
    public int TrainingWindows { get; init; }
}

/// <summary>What a saved model costs.</summary>
public sealed record ModelSummary
{
    /// <summary>The size of <c>model.zip</c>.</summary>
    public long Bytes { get; init; }

    /// <summary>Scoring one window from raw signal, on one core. Null for a model with no ONNX form.</summary>
    public double? ScoringMilliseconds { get; init; }

    /// <summary>The trial in <c>model.onnx</c>: the winner, unless that has no ONNX form. Null where no trial has one.</summary>
    public int? OnnxTrial { get; init; }
}
