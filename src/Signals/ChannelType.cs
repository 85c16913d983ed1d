namespace EegMl.Signals;

/// <summary>
/// What a channel measures. Only <see cref="Eeg"/> reaches a model unless a channel is asked for by name.
/// </summary>
public enum ChannelType
{
    /// <summary>A scalp electrode.</summary>
    Eeg,

    /// <summary>Eye movement.</summary>
    Eog,

    /// <summary>The heart.</summary>
    Ecg,

    /// <summary>A muscle.</summary>
    Emg,

    /// <summary>Trigger or status codes.</summary>
    Trigger,

    /// <summary>A reference electrode, or the difference of two.</summary>
    Reference,

    /// <summary>Anything else.</summary>
    Other,
}
