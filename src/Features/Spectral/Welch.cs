using EegMl.Core;

namespace EegMl.Features;

/// <summary>
/// Each channel's power spectral density in µV²/Hz, by Welch's method: Hann segments that overlap by half.
/// </summary>
public sealed record Welch : Feature
{
    /// <summary>The length of a segment, at most the window's. The bins lie its inverse apart.</summary>
    public double SegmentSeconds { get; init; } = 1;

    /// <summary>The lowest frequency.</summary>
    public double LowHz { get; init; } = 1;

    /// <summary>The bins end below this, or below the Nyquist frequency.</summary>
    public double HighHz { get; init; } = 80;

    /// <summary>Whether each value is a share of its channel's total.</summary>
    public bool Relative { get; init; }

    /// <summary>Whether to take the natural logarithm.</summary>
    public bool Log { get; init; } = true;

    internal override string Name => "welch";

    private Band Range => Band.Between(LowHz, HighHz);

    internal override IReadOnlyList<Dimension> Space(WindowShape shape) =>
    [
        Dimension.Steps(nameof(SegmentSeconds),
            [.. new[] { 0.25, 0.5, 1, 2 }.Where(seconds => seconds <= Math.Max(1, shape.Seconds / 2))]),
        Dimension.Steps(
            nameof(HighHz), [.. new[] { 30.0, 45, 80, 120 }.Where(hz => hz <= Math.Max(80, shape.RateHz / 2))]),
        Dimension.Choice(nameof(Relative), false, true),
    ];

    internal override int Width(WindowShape shape) =>
        shape.Channels.Count * Segments.Halves(shape, SegmentSeconds).Bins(Range).Count;

    internal override double Cost(WindowShape shape) => Segments.Halves(shape, SegmentSeconds).Cost + Width(shape);

    internal override FittedFeature Fit(WindowSet training, Labels? labels)
    {
        Require(Range.IsValid, "low-hz must be 0 or more, and below high-hz");
        var segments = Segments.Halves(training.Shape, SegmentSeconds);
        var range = segments.RequireBins(this, SegmentSeconds, [Range], [])[0];
        return SpectralPower.Density(segments, range, Relative, Log);
    }
}
