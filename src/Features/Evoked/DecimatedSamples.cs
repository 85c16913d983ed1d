using EegMl.Core;

namespace EegMl.Features;

/// <summary>
/// The waveform itself, for evoked responses: each channel in µV, less its baseline, smoothed and at a lower rate.
/// </summary>
public sealed record DecimatedSamples : Feature
{
    /// <summary>The new rate, at most the window's own. What lies under half of it is kept.</summary>
    public double RateHz { get; init; } = 32;

    /// <summary>The start of the window whose mean is subtracted, at most all of it. 0 subtracts nothing.</summary>
    public double BaselineSeconds { get; init; } = 0.1;

    /// <summary>
    /// The largest magnitude, in standard deviations of the channel, which are taken from the training windows' median
    /// magnitude. It keeps a blink from outweighing the response. Null clips nothing.
    /// </summary>
    public double? Clip { get; init; } = 3;

    internal override string Name => "samples";

    internal override bool LearnsFromSignal => Clip is not null;

    internal override IReadOnlyList<Dimension> Space(WindowShape shape) =>
    [
        Dimension.Steps<double>(nameof(RateHz), 12, 20, 32, 50),
        Dimension.Steps(nameof(BaselineSeconds), 0, 0.1),
        Dimension.Steps<double?>(nameof(Clip), 2, 3, 5),
    ];

    internal override int Width(WindowShape shape) => shape.Channels.Count * Decimation.LengthAt(shape, RateHz);

    internal override double Cost(WindowShape shape) => Decimation.Cost(shape, RateHz);

    internal override FittedFeature Fit(WindowSet training, Labels? labels)
    {
        Require(BaselineSeconds >= 0, "baseline-seconds must be 0 or more");
        var samples = Math.Clamp(Math.Round(BaselineSeconds * training.Shape.RateHz), 1, training.Shape.Samples);
        return Decimation.Fit(this, training, RateHz, BaselineSeconds > 0 ? (int)samples : 0, Clip);
    }
}
