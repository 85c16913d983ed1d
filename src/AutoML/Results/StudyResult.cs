using System.Text.Json.Serialization;

namespace EegMl.AutoML;

/// <summary>What a study found: the content of <c>study.json</c>.</summary>
public sealed record StudyResult
{
    [JsonConstructor]
    internal StudyResult()
    {
    }

    /// <summary>The version of the folder's format.</summary>
    public int FormatVersion { get; internal init; } = RunFormat.Version;

    /// <summary>The names of what was varied.</summary>
    [JsonRequired]
    public IReadOnlyList<string> Factors { get; internal init; } = [];

    /// <summary>Each combination of levels, the last factor changing fastest.</summary>
    [JsonRequired]
    public IReadOnlyList<StudyCell> Cells { get; internal init; } = [];

    /// <summary>
    /// A test of each factor whose levels were scored on the same people or folds, averaged over the other factors.
    /// </summary>
    public IReadOnlyList<Anova> Tests { get; internal init; } = [];

    /// <summary>How the study came about, and what it noticed.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>Whether it was cancelled, so that cells are missing.</summary>
    public bool Interrupted { get; internal init; }

    /// <summary>Whether the scores can be trusted, and why.</summary>
    public Trust Trust => StudyTrust.Of(this);
}
