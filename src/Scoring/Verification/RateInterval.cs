using System.Text.Json.Serialization;

namespace EegMl.Scoring;

/// <summary>A 95% interval of an error rate, from drawing the test people again with replacement.</summary>
public sealed record RateInterval
{
    [JsonConstructor]
    internal RateInterval(double low, double high)
    {
        Low = low;
        High = high;
    }

    /// <summary>The lower end.</summary>
    public double Low { get; }

    /// <summary>The upper end.</summary>
    public double High { get; }
}
