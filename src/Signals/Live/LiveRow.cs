namespace EegMl.Signals;

/// <summary>One row of live text.</summary>
/// <param name="Values">
/// The channels' values, NaN where they are missing. Empty for a row that only holds a marker.
/// </param>
/// <param name="Events">The markers that begin in this row.</param>
internal sealed record LiveRow(float[] Values, IReadOnlyList<string> Events)
{
    /// <summary>Its place in the input, counted from 1.</summary>
    public long Line { get; init; }

    /// <summary>The clock's reading, in the clock's own unit, or NaN.</summary>
    public double Time { get; init; } = double.NaN;

    /// <summary>The device's count of its samples, or NaN.</summary>
    public double Count { get; init; } = double.NaN;

    /// <summary>
    /// Its person, session and trial, where there are such columns. Null in a row that could not be split.
    /// </summary>
    public string? Part { get; init; }

    /// <summary>Why it could not be read, or null.</summary>
    public string? Fault { get; init; }

    /// <summary>Whether samples were lost before it, or another trial or recording begins with it.</summary>
    public bool FollowsGap { get; init; }
}
