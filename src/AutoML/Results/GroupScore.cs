using System.Text.Json.Serialization;

namespace EegMl.AutoML;

/// <summary>The score of one part of the test set.</summary>
public sealed record GroupScore
{
    [JsonConstructor]
    internal GroupScore(string name, int windows, double score)
    {
        Name = name;
        Windows = windows;
        Score = score;
    }

    /// <summary>The recording, person or fold.</summary>
    public string Name { get; }

    /// <summary>Its number of windows.</summary>
    public int Windows { get; }

    /// <summary>Its score.</summary>
    public double Score { get; }
}
