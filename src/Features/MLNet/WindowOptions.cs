namespace EegMl.Features;

/// <summary>How the recordings of a data set are cut into rows of ML.NET data.</summary>
public sealed record WindowOptions
{
    /// <summary>The length of a window.</summary>
    public double WindowSeconds { get; init; } = 2;

    /// <summary>From the start of one window to the next, or null for no overlap.</summary>
    public double? StepSeconds { get; init; }

    /// <summary>Electrodes or presets, or none for the EEG channels that all recordings have.</summary>
    public IReadOnlyList<string> Channels { get; init; } = [];

    /// <summary>The annotations at which windows start, or none for a window at every step.</summary>
    public IReadOnlyList<string> Events { get; init; } = [];

    /// <summary>From an event to the start of its window. It is negative for a window that starts before its event.</summary>
    public double OffsetSeconds { get; init; }

    /// <summary>The data set's column, or <c>event</c>, that fills <c>Label</c>. Null means the event if there are any, and otherwise the subject.</summary>
    public string? Target { get; init; }

    /// <summary>The preprocessing that will follow. Each window then carries the signal around it that this filter needs.</summary>
    public Preprocessing? MarginFor { get; init; }
}
