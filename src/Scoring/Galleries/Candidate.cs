namespace EegMl.Scoring;

/// <summary>How well a probe matches one person.</summary>
public sealed record Candidate
{
    internal Candidate(string subject, double score)
    {
        Subject = subject;
        Score = score;
    }

    /// <summary>The person's ID.</summary>
    public string Subject { get; }

    /// <summary>The mean score of the probe's windows. Higher is closer, on a scale that is the model's own.</summary>
    public double Score { get; }
}
