namespace EegMl.Networks;

/// <summary>The scaling that is fitted on the training windows, and stored in the network.</summary>
public enum InputScaling
{
    /// <summary>Channels are decorrelated and brought to unit variance.</summary>
    Whiten,

    /// <summary>Each channel is brought to unit variance.</summary>
    Channel,

    /// <summary>The signal stays in microvolts.</summary>
    Microvolts,
}
