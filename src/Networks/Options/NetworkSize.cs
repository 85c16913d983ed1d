namespace EegMl.Networks;

/// <summary>Which preset gives a network its layers, and a value to each option that is not set.</summary>
public enum NetworkSize
{
    /// <summary>Adapted to the channels, rate and window, and trained in minutes on one core.</summary>
    Default,

    /// <summary>The layers and training settings of the paper.</summary>
    Paper,
}
