using System.Text.Json.Serialization;

namespace EegMl.AutoML;

/// <summary>One combination of levels.</summary>
public sealed record StudyCell
{
    [JsonConstructor]
    internal StudyCell(string name, IReadOnlyList<string> levels)
    {
        Name = name;
        Levels = levels;
    }

    /// <summary>Its run folder under <c>cells</c>, beside which lies its experiment file.</summary>
    public string Name { get; }

    /// <summary>The level of each factor.</summary>
    public IReadOnlyList<string> Levels { get; }

    /// <summary>Its run, or null where that has not finished. Its leaderboard stays in the cell's own folder.</summary>
    public RunResult? Result { get; internal init; }

    /// <summary>Why it has no result.</summary>
    public string? Problem { get; internal init; }
}
