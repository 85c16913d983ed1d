using System.Text.Json.Serialization;

namespace EegMl.AutoML;

/// <summary>A 95% interval.</summary>
public sealed record Interval
{
    [JsonConstructor]
    internal Interval(double low, double high, string unit, int units)
    {
        Low = low;
        High = high;
        Unit = unit;
        Units = units;
    }

    /// <summary>Its lower end.</summary>
    public double Low { get; }

    /// <summary>Its upper end.</summary>
    public double High { get; }

    /// <summary>What was resampled: <c>people</c>, or <c>recordings</c> where there is one person.</summary>
    public string Unit { get; }

    /// <summary>How many there were.</summary>
    public int Units { get; }
}
