namespace EegMl.Networks;

/// <summary>What of MOMENT is trained.</summary>
public enum MomentTuning
{
    /// <summary>Nothing. A window is scored by the distance of its embedding from each class's mean.</summary>
    None,

    /// <summary>A linear classifier on the embedding.</summary>
    Head,

    /// <summary>The classifier and the encoder.</summary>
    Full,
}
