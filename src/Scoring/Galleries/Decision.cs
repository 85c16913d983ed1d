namespace EegMl.Scoring;

/// <summary>The answer to a claim of identity, or to the question who someone is.</summary>
public sealed record Decision
{
    internal Decision(string reason) => Reason = reason;

    /// <summary>Whether the probe matched.</summary>
    public bool Accepted => Subject is not null;

    /// <summary>The person whom the probe matched. Null for a rejected claim, and for nobody enrolled.</summary>
    public string? Subject { get; internal init; }

    /// <summary>Why, in a sentence for people to read. Its wording may change.</summary>
    public string Reason { get; }

    /// <summary>
    /// Each person whom the probe was compared with, the best match first. Empty where the probe could not be used.
    /// </summary>
    public IReadOnlyList<Candidate> Candidates { get; internal init; } = [];

    /// <summary>The lowest score that would be a match. Null where nothing was compared.</summary>
    public double? Threshold { get; internal init; }

    /// <summary>
    /// The share of impostors who are estimated to reach the best score against one template. Null where nothing was
    /// compared. It is no probability that the claim is false, which depends on how often people lie.
    /// </summary>
    public double? FalseMatchRate { get; internal init; }

    /// <summary>The number of sound windows that were scored.</summary>
    public int Windows { get; internal init; }

    /// <summary>
    /// What was odd about the recording or was done to it, and why the model's thresholds may not be reliable.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
