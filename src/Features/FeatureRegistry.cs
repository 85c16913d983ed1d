namespace EegMl.Features;

/// <summary>The features that the command line and the search know.</summary>
internal static class FeatureRegistry
{
    /// <summary>Each feature with its default options.</summary>
    public static IReadOnlyList<Feature> All { get; } =
    [
        new Welch(),
        new BandPower(),
        new Wavelet(),
        new Moments(),
        new Autoregressive(),
        new Coherence(),
        new Covariance(),
        new Csp(),
        new DecimatedSamples(),
        new Xdawn(),
        new FlickerCovariance(),
        new Cca(),
        new Hjorth(),
        new Entropy(),
        new SpectralSlope(),
        new Bumps(),
    ];

    /// <summary>
    /// Every feature that can be named: <see cref="All"/>, and those that need a file before they can run.
    /// </summary>
    internal static IReadOnlyList<Feature> Known { get; } = [.. All, new OnnxFeature()];
}
