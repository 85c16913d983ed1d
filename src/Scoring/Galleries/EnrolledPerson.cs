namespace EegMl.Scoring;

/// <summary>A person in a gallery.</summary>
public sealed record EnrolledPerson
{
    internal EnrolledPerson(StoredPerson stored)
    {
        Subject = stored.Subject;
        Recordings = stored.Recordings;
        Windows = stored.Windows;
    }

    /// <summary>Their ID, in which case matters.</summary>
    public string Subject { get; }

    /// <summary>How many recordings their template was made from.</summary>
    public int Recordings { get; }

    /// <summary>How many windows those gave.</summary>
    public int Windows { get; }

    /// <summary>After an enrolment, what was odd about its recordings or was done to them.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];
}
