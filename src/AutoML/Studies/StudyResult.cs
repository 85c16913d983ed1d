namespace EegMl.AutoML;

/// <summary>What a study found: the content of <c>study.json</c>.</summary>
public sealed record StudyResult
{
    /// <summary>The version of the folder's format.</summary>
    public int FormatVersion { get; init; } = RunFolder.FormatVersion;

    /// <summary>The names of what was varied.</summary>
    public required IReadOnlyList<string> Factors { get; init; }

    /// <summary>Each combination of levels, the last factor changing fastest.</summary>
    public required IReadOnlyList<StudyCell> Cells { get; init; }

    /// <summary>A test of each factor whose levels were scored on the same people or folds, averaged over the other factors.</summary>
    public IReadOnlyList<Anova> Tests { get; init; } = [];

    /// <summary>How the study came about, and what it noticed.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Whether it was cancelled, so that cells are missing.</summary>
    public bool Interrupted { get; init; }
}

/// <summary>One combination of levels.</summary>
/// <param name="Name">Its run folder under <c>cells</c>, beside which lies its experiment file.</param>
/// <param name="Levels">The level of each factor.</param>
public sealed record StudyCell(string Name, IReadOnlyList<string> Levels)
{
    /// <summary>Its run, or null where that has not finished. Lists of recordings stay in the cell's own folder.</summary>
    public RunResult? Result { get; init; }

    /// <summary>Why it has no result.</summary>
    public string? Problem { get; init; }
}
