using EegMl.Core;

namespace EegMl.Features;

/// <summary>Each channel's power in each band, in µV²: Welch's density summed over the band's bins.</summary>
public sealed record BandPower : Feature
{
    /// <summary>The bands, or null for those of <see cref="Band.Rhythms"/> that the windows can hold.</summary>
    public IReadOnlyList<Band>? Bands { get; init; }

    /// <summary>The length of a segment, at most the window's.</summary>
    public double SegmentSeconds { get; init; } = 1;

    /// <summary>Whether each value is a share of its channel's total over the bands.</summary>
    public bool Relative { get; init; }

    /// <summary>Whether to take the natural logarithm.</summary>
    public bool Log { get; init; } = true;

    internal override string Name => "bandpower";

    internal override IReadOnlyList<Dimension> Space(WindowShape shape) =>
        [Dimension.Steps(nameof(SegmentSeconds), 0.5, 1), Dimension.Choice(nameof(Relative), false, true)];

    internal override int Width(WindowShape shape) =>
        shape.Channels.Count * Segments.Halves(shape, SegmentSeconds).Bins(Bands ?? Band.Rhythms).Length;

    internal override double Cost(WindowShape shape) => Segments.Halves(shape, SegmentSeconds).Cost;

    internal override FittedFeature Fit(WindowSet training, Labels? labels)
    {
        var segments = Segments.Halves(training.Shape, SegmentSeconds);
        return new SpectralPower(
            new Spectra(segments, segments.RequireBins(this, SegmentSeconds, Bands, Band.Rhythms)),
            (float)segments.BinHz, Relative, Log);
    }
}
