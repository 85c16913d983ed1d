using System.Text.Json.Serialization;

namespace EegMl.Core;

/// <summary>
/// How annotations decide a model's windows. It is saved with the model. Models and runs of version 0.1 have
/// none: they cut one window at each event, match a name against label and code alike, and ignore bad spans and
/// changes of class.
/// </summary>
internal sealed record CutRules
{
    /// <summary>Whether windows follow one another all through an annotation that lasts.</summary>
    [JsonPropertyName("throughEvents")]
    public bool ThroughEvents { get; init; }

    /// <summary>The annotations' column that holds the class, or null where the name of the event gives it.</summary>
    [JsonPropertyName("classColumn")]
    public string? ClassColumn { get; init; }

    /// <summary>What each name of an event was found to be in the training data.</summary>
    [JsonPropertyName("matches")]
    public IReadOnlyDictionary<string, EventMatch> Matches { get; init; } = new Dictionary<string, EventMatch>();
}
