namespace EegMl.Features;

/// <summary>What is subtracted from every channel.</summary>
public enum Reference
{
    /// <summary>Nothing: the recording's own reference stays.</summary>
    None,

    /// <summary>The mean of all channels.</summary>
    Average,
}
