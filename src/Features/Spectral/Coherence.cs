using EegMl.Core;

namespace EegMl.Features;

/// <summary>The magnitude-squared coherence of each pair of channels, averaged over each band's bins.</summary>
public sealed record Coherence : Feature
{
    private const int MostChannelsForRhythms = 20;

    /// <summary>
    /// The bands. Null means <see cref="Band.Rhythms"/> for up to 20 channels, and 1 to 45 Hz as one band for more.
    /// </summary>
    public IReadOnlyList<Band>? Bands { get; init; }

    /// <summary>
    /// The length of a segment, at most half the window's: the coherence of a single segment is always 1.
    /// </summary>
    public double SegmentSeconds { get; init; } = 0.5;

    /// <summary>
    /// Whether to give Fisher's z, the inverse hyperbolic tangent of the root, which is nearly normal.
    /// </summary>
    public bool FisherZ { get; init; } = true;

    internal override string Name => "coherence";

    internal override IReadOnlyList<Dimension> Space(WindowShape shape) =>
    [
        Dimension.Steps(
            nameof(SegmentSeconds),
            [.. new[] { 0.125, 0.25, 0.5, 1 }.Where(seconds => seconds <= Math.Max(0.5, shape.Seconds / 4))]),
    ];

    internal override int Width(WindowShape shape) =>
        Triangle.Size(shape.Channels.Count - 1) * Cut(shape).Bins(Bands ?? DefaultBands(shape)).Length;

    internal override double Cost(WindowShape shape)
    {
        var segments = Cut(shape);
        var bins = segments.Bins(Bands ?? DefaultBands(shape)).Sum(band => band.Count);
        return segments.Cost + (0.06 * Triangle.Size(shape.Channels.Count) * bins * (segments.Count + 2));
    }

    internal override FittedFeature Fit(WindowSet training, Labels? labels)
    {
        Require(training.Shape.Channels.Count > 1, "it needs two channels or more");
        var segments = Cut(training.Shape);
        return new PairCoherence(
            new Spectra(segments, segments.RequireBins(this, SegmentSeconds, Bands, DefaultBands(training.Shape))),
            FisherZ);
    }

    private static IReadOnlyList<Band> DefaultBands(WindowShape shape) =>
        shape.Channels.Count <= MostChannelsForRhythms ? Band.Rhythms : [Band.Between(1, 45)];

    private Segments Cut(WindowShape shape) => Segments.Halves(shape, SegmentSeconds, longestShare: 0.5);
}
