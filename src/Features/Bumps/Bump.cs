namespace EegMl.Features;

/// <summary>A half ellipsoid on a time-frequency map. Its amplitude is in the units of the normalised map.</summary>
internal readonly record struct Bump(
    double Amplitude, double TimeSeconds, double FrequencyHz, double HalfWidthSeconds, double HalfHeightHz)
{
    /// <summary>The surface of the ellipse that it stands on.</summary>
    public double Area() => Math.PI * HalfWidthSeconds * HalfHeightHz;

    public double Volume() => 2.0 / 3 * Amplitude * Area();
}
