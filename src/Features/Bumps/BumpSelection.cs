namespace EegMl.Features;

/// <summary>Which statistics an analysis of variance on the training windows keeps.</summary>
public enum BumpSelection
{
    /// <summary>All of them. No labels are needed.</summary>
    None,

    /// <summary>Those that differ between the classes.</summary>
    Overall,

    /// <summary>Those that also differ within two thirds of the pairs of classes.</summary>
    Pairwise,
}
