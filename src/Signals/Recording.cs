namespace EegMl.Signals;

/// <summary>The signal of one file, or of one trial in it, at one rate. Steps return a new recording and leave the samples alone.</summary>
public sealed record Recording
{
    /// <summary>The file that it came from, or any name for messages.</summary>
    public required string Path { get; init; }

    /// <summary>Samples in a second.</summary>
    public required double RateHz { get; init; }

    /// <summary>The channels, in the order of <see cref="Samples"/>.</summary>
    public required IReadOnlyList<Channel> Channels { get; init; }

    /// <summary>An array for each channel, all of one length. Voltages are in microvolts, and a missing value is NaN.</summary>
    public required IReadOnlyList<float[]> Samples { get; init; }

    /// <summary>Annotations and triggers, in time order.</summary>
    public IReadOnlyList<Annotation> Events { get; init; } = [];

    /// <summary>Each sample, ascending, that does not follow the one before it in time. No window or filter crosses one.</summary>
    public IReadOnlyList<int> Breaks { get; init; } = [];

    /// <summary>What was odd about the file or was done to the signal, each a sentence that names the file.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Samples in each channel.</summary>
    public int Length => Samples.Count == 0 ? 0 : Samples[0].Length;

    /// <summary>The unbroken stretches between <see cref="Breaks"/>.</summary>
    internal IEnumerable<(int Start, int Length)> Stretches() =>
        Breaks.Prepend(0).Zip(Breaks.Append(Length), (start, end) => (Start: start, Length: end - start)).Where(stretch => stretch.Length > 0);
}
