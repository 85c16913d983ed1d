using System.Text.Json.Serialization;

namespace EegMl.Scoring;

/// <summary>What a model's stored threshold gave for probes of one length.</summary>
public sealed record OperatingPoint
{
    [JsonConstructor]
    internal OperatingPoint()
    {
    }

    /// <summary>Windows in a probe.</summary>
    public int Windows { get; internal init; }

    /// <summary>Signal in a probe.</summary>
    public double Seconds { get; internal init; }

    /// <summary>The lowest score that is a match.</summary>
    public double Threshold { get; internal init; }

    /// <summary>The share of impostors that were accepted.</summary>
    public double FalseMatchRate { get; internal init; }

    /// <summary>The share of true claims that were rejected.</summary>
    public double FalseNonMatchRate { get; internal init; }

    /// <summary>The equal error rate at this length.</summary>
    public double Eer { get; internal init; }

    /// <summary>The number of true claims.</summary>
    public int Genuine { get; internal init; }

    /// <summary>The number of false claims.</summary>
    public int Impostor { get; internal init; }
}
