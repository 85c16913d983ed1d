namespace EegMl.Networks;

/// <summary>
/// A network that starts with temporal and spatial filters. Its paper preset is Braindecode's, as Derakhshesh et al.
/// used it.
/// </summary>
public abstract record FilterNetwork : TorchNetwork
{
    internal FilterNetwork()
    {
    }

    /// <summary>After each step, each spatial filter is shrunk to at most this length. Zero for no limit.</summary>
    public double? MaxNorm { get; init; }

    /// <summary>At most 30 epochs, ended by six without a better validation accuracy.</summary>
    internal static Recipe PaperRecipe => Recipe.Plain with { Epochs = 30, Patience = 6, StopOnAccuracy = true };

    /// <summary>The max-norm in force.</summary>
    internal double Limit(double preset)
    {
        Drafting.Need(MaxNorm is null or >= 0, "max-norm cannot be negative");
        return MaxNorm ?? preset;
    }
}
