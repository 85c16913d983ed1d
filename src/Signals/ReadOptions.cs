namespace EegMl.Signals;

/// <summary>What a file may leave unsaid.</summary>
public sealed record ReadOptions
{
    /// <summary>The sampling rate of files that state none.</summary>
    public double? RateHz { get; init; }

    /// <summary>The unit of the stored EEG values (V, mV, uV or nV), in place of what the file says.</summary>
    public string? Unit { get; init; }
}
