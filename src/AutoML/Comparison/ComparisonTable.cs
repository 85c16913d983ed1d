namespace EegMl.AutoML;

/// <summary>Features against learners on one split. The test scores of its cells are shown side by side; nothing was chosen by them.</summary>
public sealed record ComparisonTable
{
    /// <summary>Whether deep features beat handcrafted ones here, in plain words.</summary>
    public required string Verdict { get; init; }

    /// <summary>How the time was shared, in plain words.</summary>
    public required string Shares { get; init; }

    /// <summary>Each feature family and each network with each learner.</summary>
    public required IReadOnlyList<ComparisonCell> Cells { get; init; }

    /// <summary>The best deep cell less the best handcrafted one, each chosen on validation data.</summary>
    public Difference? DeepLessHandcrafted { get; init; }

    /// <summary>A test of whether the rows differ, each through the cell that validation chose for it.</summary>
    public Anova? Rows { get; init; }

    /// <summary>The cell of one kind that did best on validation data.</summary>
    internal static ComparisonCell? Best(IEnumerable<ComparisonCell> cells) =>
        cells.Where(cell => cell.Trial is not null).MinBy(cell => (cell.Loss, cell.Trial));
}

/// <summary>One feature family or network with one learner.</summary>
/// <param name="Features">The feature family, or the network whose embedding is used.</param>
/// <param name="Learner">The learner, or <c>end to end</c> for a network's own last layer.</param>
/// <param name="Deep">Whether the features are a network's.</param>
public sealed record ComparisonCell(string Features, string Learner, bool Deep)
{
    internal const string OwnHead = "end to end";

    /// <summary>The number of its best trial on the leaderboard. Null where none finished.</summary>
    public int? Trial { get; init; }

    /// <summary>That trial's pipeline.</summary>
    public string? Pipeline { get; init; }

    /// <summary>Its score on validation data.</summary>
    public double? Validation { get; init; }

    /// <summary>Its loss on validation data, by which cells are chosen.</summary>
    public double? Loss { get; init; }

    /// <summary>Its score on the test set.</summary>
    public double? BalancedAccuracy { get; init; }

    /// <summary>The 95% interval of that score.</summary>
    public Interval? Interval { get; init; }

    /// <summary>Its test score less the winner's, with Holm's correction over all cells.</summary>
    public Difference? LessWinner { get; init; }

    /// <summary>Computing its features or training its network, and one fit of its learner, on one core.</summary>
    public double? TrainingSeconds { get; init; }

    /// <summary>Scoring one window from raw signal, on one core. Null where it has no ONNX form.</summary>
    public double? ScoringMilliseconds { get; init; }

    /// <summary>The size of its ONNX form.</summary>
    public long? Bytes { get; init; }

    /// <summary>Whether its network ran out of time while it was still improving.</summary>
    public bool Undertrained { get; init; }

    /// <summary>Why it has no test score.</summary>
    public string? Note { get; init; }

    internal string Name => Learner == OwnHead ? $"the {Features} network" : $"{Features} with {Learner}";
}

/// <summary>The mean of paired differences between two test scores.</summary>
/// <param name="Mean">The mean difference, as a fraction.</param>
/// <param name="Margin">Half the width of its 95% interval, by Student's t.</param>
/// <param name="P">The p-value of a two-sided permutation test.</param>
/// <param name="Unit">What was paired: <c>people</c>, <c>folds</c> or <c>recordings</c>.</param>
/// <param name="Units">How many there were.</param>
public sealed record Difference(double Mean, double Margin, double P, string Unit, int Units)
{
    /// <summary>Whether the p-value is under 0.05.</summary>
    public bool IsClear => P < PairedTests.Level;

    internal static Difference? Between(TestScores first, TestScores second, int seed)
    {
        if (PairedScores.Of([[first], [second]]) is not { } paired)
        {
            return null;
        }

        double[] differences = [.. paired.Scores[0].Zip(paired.Scores[1], (a, b) => a - b)];
        return new Difference(differences.Average(), PairedTests.Margin(differences), PairedTests.Permutation(differences, seed), paired.Unit, paired.Units);
    }
}
