namespace EegMl.Scoring;

/// <summary>The answer to a claim of identity, or to the question who someone is.</summary>
public sealed record Decision
{
    /// <summary>Whether the probe matched.</summary>
    public bool Accepted => Subject is not null;

    /// <summary>The person whom the probe matched. Null for a rejected claim, and for nobody enrolled.</summary>
    public string? Subject { get; init; }

    /// <summary>Why, in a sentence.</summary>
    public required string Reason { get; init; }

    /// <summary>Each person whom the probe was compared with, the best match first. Empty where the probe could not be used.</summary>
    public IReadOnlyList<Candidate> Candidates { get; init; } = [];

    /// <summary>The lowest score that would be a match. Null where the probe could not be used.</summary>
    public double? Threshold { get; init; }

    /// <summary>The number of sound windows that were scored.</summary>
    public int Windows { get; init; }

    /// <summary>What was odd about the recording or was done to it.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>How well a probe matches one person.</summary>
/// <param name="Subject">The person.</param>
/// <param name="Score">The mean score of the probe's windows. Higher is closer.</param>
public sealed record Candidate(string Subject, double Score);

/// <summary>A person in a gallery.</summary>
/// <param name="Subject">Their ID.</param>
/// <param name="Recordings">How many recordings their template was made from.</param>
/// <param name="Windows">How many windows those gave.</param>
public sealed record EnrolledPerson(string Subject, int Recordings, int Windows)
{
    /// <summary>After an enrolment, what was odd about its recordings or was done to them.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
