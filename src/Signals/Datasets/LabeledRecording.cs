namespace EegMl.Signals;

/// <summary>A recording in memory with its labels, for <see cref="Dataset.FromRecordings"/>.</summary>
public sealed class LabeledRecording
{
    /// <summary>A recording of one person.</summary>
    /// <param name="recording">The signal and its events.</param>
    /// <param name="subject">The person, or null if that is not known.</param>
    /// <param name="session">The sitting, within which the electrodes stayed on, or null.</param>
    public LabeledRecording(Recording recording, string? subject = null, string? session = null)
    {
        ArgumentNullException.ThrowIfNull(recording);
        Recording = recording;
        Subject = subject;
        Session = session;
    }

    /// <summary>The signal and its events.</summary>
    public Recording Recording { get; }

    /// <summary>The person.</summary>
    public string? Subject { get; }

    /// <summary>The sitting.</summary>
    public string? Session { get; }

    /// <summary>Further columns, as a manifest would have them: <c>Labels = { ["state"] = "rest" }</c>.</summary>
    public IDictionary<string, string> Labels { get; } = new Dictionary<string, string>();
}
