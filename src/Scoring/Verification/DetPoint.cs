using System.Text.Json.Serialization;

namespace EegMl.Scoring;

/// <summary>The two error rates at one threshold.</summary>
public sealed record DetPoint
{
    [JsonConstructor]
    internal DetPoint(double falseMatchRate, double falseNonMatchRate)
    {
        FalseMatchRate = falseMatchRate;
        FalseNonMatchRate = falseNonMatchRate;
    }

    /// <summary>The share of impostors that are accepted.</summary>
    public double FalseMatchRate { get; }

    /// <summary>The share of true claims that are rejected.</summary>
    public double FalseNonMatchRate { get; }
}
