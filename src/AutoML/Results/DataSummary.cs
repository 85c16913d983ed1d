using System.Text.Json.Serialization;

namespace EegMl.AutoML;

/// <summary>The data of a run, as the model saw them.</summary>
public sealed record DataSummary
{
    [JsonConstructor]
    internal DataSummary()
    {
    }

    /// <summary>
    /// The recording, folder or manifest. In <c>result.json</c> and in the cells of a study, it is relative to the run
    /// folder.
    /// </summary>
    [JsonRequired]
    public string Path { get; internal init; } = "";

    /// <summary>Whether the recordings came from the simulator.</summary>
    public bool Simulated { get; internal init; }

    /// <summary>The electrodes that were used.</summary>
    [JsonRequired]
    public IReadOnlyList<string> Channels { get; internal init; } = [];

    /// <summary>The rate that all recordings were brought to.</summary>
    public double RateHz { get; internal init; }

    /// <summary>The length of a window.</summary>
    public double WindowSeconds { get; internal init; }

    /// <summary>Each recording.</summary>
    [JsonInclude]
    internal IReadOnlyList<RecordingUse> Recordings { get; init; } = [];
}
