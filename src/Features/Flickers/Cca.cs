using EegMl.Core;

namespace EegMl.Features;

/// <summary>
/// Canonical correlation analysis at each flicker frequency: how well the best mixture of a window's channels matches
/// the best mixture of sines and cosines at the frequency and its harmonics (Lin et al. 2006).
/// </summary>
public sealed record Cca : FlickerFeature
{
    private const int MostHarmonics = 8;
    private const int ShortestWindow = 4;

    /// <summary>
    /// The multiples of each frequency, with the frequency itself as the first. Those that the rate cannot hold are
    /// left out.
    /// </summary>
    public int Harmonics { get; init; } = 2;

    /// <summary>Whether to take first differences, so that slow rhythms do not decide the mixture.</summary>
    public bool Difference { get; init; } = true;

    /// <summary>The share of the mean eigenvalue of the channels' covariance that is added to each.</summary>
    public double Shrinkage { get; init; } = 0.0001;

    internal override string Name => "cca";

    internal override IReadOnlyList<Dimension> Space(WindowShape shape) =>
    [
        .. base.Space(shape),
        Dimension.Steps(nameof(Harmonics), 1, 2, 3),
        Dimension.Choice(nameof(Difference), true, false),
        Dimension.Steps(nameof(Shrinkage), 0.0001, 0.001, 0.01, 0.1),
    ];

    internal override int Width(WindowShape shape) => Count;

    internal override double Cost(WindowShape shape) =>
        (shape.Size * (1 + (0.008 * shape.Channels.Count) + (0.08 * Count * Harmonics))) + (60.0 * Count * Harmonics);

    internal override FittedFeature Fit(WindowSet training, Labels? labels)
    {
        Require(Harmonics is >= 1 and <= MostHarmonics, $"harmonics must be from 1 to {MostHarmonics}");
        Require(Shrinkage is >= 0 and <= 1, "shrinkage must be from 0 to 1");
        Require(training.Shape.Samples >= ShortestWindow, $"it needs windows of {ShortestWindow} samples or more");
        return new CanonicalCorrelation(this, training.Shape, FindFrequencies(training, labels));
    }
}
