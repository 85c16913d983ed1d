namespace EegMl.Signals;

/// <summary>Where a window begins, and the class of the event that it was cut at, if any.</summary>
internal readonly record struct WindowPosition(int Start, string? Event)
{
    /// <summary>The first sample of its trial, which no split may part. Null for a window that stands alone.</summary>
    public int? Trial { get; init; }
}
