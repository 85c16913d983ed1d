using System.Text.Json.Serialization;

namespace EegMl.AutoML;

/// <summary>A paired t-test of two levels.</summary>
public sealed record LevelPair
{
    [JsonConstructor]
    internal LevelPair(string first, string second, double difference, double p)
    {
        First = first;
        Second = second;
        Difference = difference;
        P = p;
    }

    /// <summary>One level.</summary>
    public string First { get; }

    /// <summary>The other.</summary>
    public string Second { get; }

    /// <summary>The first's mean score less the second's.</summary>
    public double Difference { get; }

    /// <summary>The p-value, with Bonferroni's correction.</summary>
    public double P { get; }
}
