using EegMl.Core;

namespace EegMl.Features;

/// <summary>
/// Bump modelling (La Rocca, Campisi and Solé-Casals 2013): each band's Morlet map is modelled by half ellipsoids, and
/// described by their statistics. It has no ONNX form.
/// </summary>
public sealed record Bumps : Feature
{
    private static readonly Band[] PaperBands = [Band.Theta, Band.Alpha, Band.Beta];

    /// <summary>
    /// A map is made for each. Null for those of theta, alpha and beta that the rate and the window can hold.
    /// </summary>
    public IReadOnlyList<Band>? Bands { get; init; }

    /// <summary>2πσf of the Morlet wavelet: more is sharper in frequency and blunter in time.</summary>
    public double Cycles { get; init; } = 7;

    /// <summary>How the map is scaled.</summary>
    public BumpNormalization Normalization { get; init; }

    /// <summary>Only the part of the map that lies this many standard deviations above its mean is modelled.</summary>
    public double Offset { get; init; } = 1;

    /// <summary>The length, in periods of its frequency, of the zone that one bump is fitted to.</summary>
    public double ZonePeriods { get; init; } = 4;

    /// <summary>Modelling stops when three bumps in a row each explain less than this share of the map.</summary>
    public double StopShare { get; init; } = 0.005;

    /// <summary>The paper's τ: a bump with a greater amplitude is strong.</summary>
    public double Threshold { get; init; } = 0.4;

    /// <summary>The statistics of each map.</summary>
    public BumpStatistics Statistics { get; init; }

    /// <summary>Which statistics are kept. Each map keeps at least its best one.</summary>
    public BumpSelection Selection { get; init; }

    /// <summary>The level of the tests behind <see cref="Selection"/>.</summary>
    public double Significance { get; init; } = 0.01;

    internal override string Name => "bumps";

    internal override bool HasGraph => false;

    internal override bool UsesLabels => Selection != BumpSelection.None;

    internal override Feature? Base =>
        UsesLabels ? this with { Selection = BumpSelection.None, Significance = new Bumps().Significance } : null;

    internal override IReadOnlyList<Dimension> Space(WindowShape shape) =>
    [
        Dimension.Choice(nameof(Normalization), Enum.GetValues<BumpNormalization>()),
        Dimension.Steps(nameof(Offset), -2.0, -1.0, 0.0, 1.0),
        Dimension.Choice(nameof(Statistics), Enum.GetValues<BumpStatistics>()),
        Dimension.Choice(nameof(Selection), BumpSelection.None, BumpSelection.Overall),
    ];

    internal override int Width(WindowShape shape) =>
        shape.Channels.Count * BandsFor(shape).Count * BumpSummary.Names(Statistics).Count;

    internal override double Cost(WindowShape shape) =>
        shape.Channels.Count * BandsFor(shape)
            .Sum(band => 30_000 + (shape.Seconds * (band.HighHz - band.LowHz) * (2_000 + (4 * shape.RateHz))));

    internal override FittedFeature Fit(WindowSet training, Labels? labels)
    {
        var all = new FittedBumps(this, training.Shape);
        return UsesLabels ? all.Keep(Select(all.Transform(training), labels!)) : all;
    }

    internal override int[] Select(Matrix baseRows, Labels labels)
    {
        Require(Significance is > 0 and < 1, "significance must lie between 0 and 1");
        var pairwise = Selection == BumpSelection.Pairwise;
        return UsesLabels
            ? Anova.Select(baseRows, labels, Significance, pairwise, block: BumpSummary.Names(Statistics).Count)
            : base.Select(baseRows, labels);
    }

    /// <summary>The map and the bumps of one channel's window.</summary>
    internal BumpPicture Picture(ReadOnlySpan<float> signal, double rateHz, Band band)
    {
        var bank = (this with { Bands = [band] }).Banks(new WindowShape([""], rateHz, signal.Length))[0];
        var map = new MorletMap(bank, this);
        map.Compute(signal);
        float[][] rows = [.. Enumerable.Range(0, bank.Rows).Select(row => map.Row(row).ToArray())];
        double[] times = [.. Enumerable.Range(0, bank.Columns).Select(column => column * bank.StepSeconds)];
        return new BumpPicture(times, bank.FrequenciesHz, rows, new BumpModeller(map, this).Model().ToArray());
    }

    /// <summary>Checks the options against the windows, and designs the wavelets of each band.</summary>
    internal MorletBank[] Banks(WindowShape shape)
    {
        var bands = BandsFor(shape);
        Require(Cycles is >= 3 and <= 30, "cycles must lie between 3 and 30");
        Require(ZonePeriods >= 1 && ZonePeriods <= 2 * Cycles, "zone-periods must lie between 1 and twice the cycles");
        Require(StopShare is >= 1e-5 and < 1, "stop-share must lie between 0.00001 and 1");
        Require(
            Math.Abs(Offset) <= 10 && Threshold >= 0,
            "offset must lie between -10 and 10, and threshold must not be negative");
        Require(bands.Count > 0,
            "it needs a band that the rate and the window can hold. Give bands, or use a longer window");
        Band.RequireUsable(this, bands);
        var limits = OneLine.Of($"""
            {1 / shape.Seconds:0.##} Hz (one period in a window)
            and {MorletBank.TopHz(shape):0.##} Hz (set by the rate)
            """);
        foreach (var band in bands)
        {
            Require(MorletBank.Holds(shape, band), $"the band {band} must start between {limits}");
        }

        return [.. bands.Select(band => new MorletBank(shape, band, Cycles))];
    }

    private IReadOnlyList<Band> BandsFor(WindowShape shape) =>
        Bands ?? [.. PaperBands.Where(band => MorletBank.Holds(shape, band))];
}
