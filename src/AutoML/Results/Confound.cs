using System.Text.Json.Serialization;

namespace EegMl.AutoML;

/// <summary>Something other than the signal from which the class can be guessed, beyond chance.</summary>
public sealed record Confound
{
    internal const string Channels = "channels";
    internal const string Rate = "rate";
    internal const string Date = "date";

    [JsonConstructor]
    internal Confound()
    {
    }

    /// <summary><c>channels</c>, <c>rate</c>, <c>date</c>, or a column's name.</summary>
    [JsonRequired]
    public string Name { get; internal init; } = "";

    /// <summary>The cross-validated score of guessing from it alone.</summary>
    public double BalancedAccuracy { get; internal init; }

    /// <summary>The p-value of a permutation test, corrected for all the candidates that were tried.</summary>
    public double P { get; internal init; }

    /// <summary>What was guessed and permuted: <c>people</c>, <c>sessions</c> or <c>recordings</c>.</summary>
    public string Unit { get; internal init; } = "";

    /// <summary>How many there were.</summary>
    public int Units { get; internal init; }

    /// <summary>Whether it is a difference in how the files were recorded, which leaves traces in the signal.</summary>
    public bool IsSetUp => Name is Channels or Rate or Date;

    /// <summary>What a sentence calls it.</summary>
    internal string Words => Name switch
    {
        Channels => "the files' channels",
        Rate => "the sampling rate",
        Date => "the recording date",
        _ => $"the column '{Name}'",
    };

    internal string Sentence => FormattableString.Invariant(
        $"The class can be guessed from {Words} alone: {BalancedAccuracy:0.0%} over {Units} {Unit}.");

    /// <summary>What the run says before its search.</summary>
    internal string Note => $"Confound: {Name}. {Sentence}";
}
