namespace EegMl.Signals;

/// <summary>How a data set is brought together and cut. Messages name each property by its flag.</summary>
internal sealed record IndexOptions
{
    /// <summary>The target whose classes are the annotations' own.</summary>
    public const string EventTarget = "event";

    public required double WindowSeconds { get; init; }

    /// <summary>Null for no overlap.</summary>
    public double? StepSeconds { get; init; }

    /// <summary>Electrodes or presets. Empty for the EEG channels that all recordings have.</summary>
    public IReadOnlyList<string> Channels { get; init; } = [];

    /// <summary>The annotations that make windows, each <c>LABEL</c> or <c>LABEL=class</c>.</summary>
    public IReadOnlyList<string> Events { get; init; } = [];

    public double OffsetSeconds { get; init; }

    /// <summary>The column to predict, or <see cref="EventTarget"/>.</summary>
    public required string Target { get; init; }

    /// <summary>Whether a recording without a value of the target is an error.</summary>
    public bool NeedsTarget { get; init; }

    /// <summary>Whether to cut as version 0.1 did, whose runs store no <see cref="Core.CutRules"/>.</summary>
    public bool CutsWithoutRules { get; init; }

    /// <summary>Null for the lowest rate of the recordings.</summary>
    public double? ResampleHz { get; init; }

    /// <summary>See <see cref="Montage.Conform"/>.</summary>
    public double? RepairShare { get; init; }

    /// <summary>Whether unreadable recordings are left out, with a note.</summary>
    public bool SkipBad { get; init; }

    /// <summary>The shortest window that the caller can use.</summary>
    public int LeastSamples { get; init; } = 1;

    /// <summary>Whether summaries get the hashes by which copies of a signal are found.</summary>
    public bool FindsCopies { get; init; }

    /// <summary>The recordings to index. Null for all.</summary>
    public IReadOnlyList<RecordingEntry>? Entries { get; init; }

    /// <summary>The recordings that have no say in the channels, the rate and the events.</summary>
    public Func<RecordingEntry, bool> IsTest { get; init; } = _ => false;

    public bool TargetsEvents => Target.Equals(EventTarget, StringComparison.OrdinalIgnoreCase);
}
