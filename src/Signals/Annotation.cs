namespace EegMl.Signals;

/// <summary>Something that happened during a recording.</summary>
/// <param name="OnsetSeconds">From the first sample, counted along the stored samples: gaps take no time.</param>
/// <param name="DurationSeconds">Zero for an instant.</param>
/// <param name="Label">The annotation's text, or a trigger's code.</param>
public sealed record Annotation(double OnsetSeconds, double DurationSeconds, string Label)
{
    /// <summary>The file's own code, where a data set gives it a meaning: <c>T1</c> for the label <c>left-fist</c>. Either one selects the event.</summary>
    public string? Code { get; init; }
}
