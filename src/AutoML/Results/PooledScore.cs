using System.Text.Json.Serialization;

namespace EegMl.AutoML;

/// <summary>The score of decisions that each take several windows.</summary>
public sealed record PooledScore
{
    [JsonConstructor]
    internal PooledScore(int windows, double seconds, int decisions, double balancedAccuracy)
    {
        Windows = windows;
        Seconds = seconds;
        Decisions = decisions;
        BalancedAccuracy = balancedAccuracy;
    }

    /// <summary>Windows in a decision.</summary>
    public int Windows { get; }

    /// <summary>Signal in a decision.</summary>
    public double Seconds { get; }

    /// <summary>How many decisions there were.</summary>
    public int Decisions { get; }

    /// <summary>Their balanced accuracy.</summary>
    public double BalancedAccuracy { get; }
}
