using System.Text.Json.Serialization;

namespace EegMl.AutoML;

/// <summary>The mean of paired differences between two test scores.</summary>
public sealed record Difference
{
    [JsonConstructor]
    internal Difference(double mean, double margin, double p, string unit, int units)
    {
        Mean = mean;
        Margin = margin;
        P = p;
        Unit = unit;
        Units = units;
    }

    /// <summary>The mean difference, as a fraction.</summary>
    public double Mean { get; }

    /// <summary>Half the width of its 95% interval, by Student's t.</summary>
    public double Margin { get; }

    /// <summary>The p-value of a two-sided permutation test.</summary>
    public double P { get; internal init; }

    /// <summary>What was paired: <c>people</c>, <c>folds</c> or <c>recordings</c>.</summary>
    public string Unit { get; }

    /// <summary>How many there were.</summary>
    public int Units { get; }

    /// <summary>Whether the p-value is under 0.05.</summary>
    public bool IsClear => P < PairedTests.Level;
}
