namespace EegMl.Features;

/// <summary>The floor on power that all features share.</summary>
internal static class Power
{
    /// <summary>
    /// Added, in µV², to every power that is divided by or whose logarithm is taken. It lies far below any amplifier's
    /// noise and above the filter's rounding, so a flat channel has finite features that do not depend on how it was
    /// computed.
    /// </summary>
    public const float Floor = 1e-6f;
}
