namespace EegMl.Features;

/// <summary>
/// A part of a map, with both ends included, and the size that it would have if the map's edges did not cut it.
/// </summary>
internal readonly record struct Zone(
    int FirstRow, int LastRow, int FirstColumn, int LastColumn, double Seconds, double Hertz);
