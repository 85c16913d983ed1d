namespace EegMl.Signals;

/// <summary>An epoch in memory with its class, for <see cref="Dataset.FromTrials"/>.</summary>
public sealed class LabeledTrial
{
    /// <summary>A trial of one person.</summary>
    /// <param name="samples">An array of microvolts for each channel, all of one length.</param>
    /// <param name="label">Its class, which the target <c>event</c> predicts.</param>
    /// <param name="subject">The person, or null if that is not known.</param>
    /// <param name="session">The sitting, within which the electrodes stayed on, or null.</param>
    public LabeledTrial(IReadOnlyList<float[]> samples, string label, string? subject = null, string? session = null)
    {
        ArgumentNullException.ThrowIfNull(samples);
        ArgumentNullException.ThrowIfNull(label);
        Samples = samples;
        Label = label;
        Subject = subject;
        Session = session;
    }

    /// <summary>An array of microvolts for each channel.</summary>
    public IReadOnlyList<float[]> Samples { get; }

    /// <summary>Its class.</summary>
    public string Label { get; }

    /// <summary>The person.</summary>
    public string? Subject { get; }

    /// <summary>The sitting.</summary>
    public string? Session { get; }

    /// <summary>Further columns of the recording that it is from: <c>Labels = { ["run"] = "2" }</c>.</summary>
    public IDictionary<string, string> Labels { get; } = new Dictionary<string, string>();
}
