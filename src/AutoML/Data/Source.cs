using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>A recording of a run, without its samples.</summary>
internal sealed class Source(RecordingEntry entry, RecordingSummary summary, string name)
{
    public RecordingEntry Entry { get; } = entry;

    public RecordingSummary Summary { get; } = summary;

    /// <summary>Its path within the data set.</summary>
    public string Name { get; } = name;

    /// <summary>Of its samples.</summary>
    public string Hash { get; } = summary.Hash.ToString("x16", System.Globalization.CultureInfo.InvariantCulture);

    public string Subject { get; } = entry.Labels.GetValueOrDefault("subject", "");

    public string Session { get; } = entry.Labels.GetValueOrDefault("session", "");
}
