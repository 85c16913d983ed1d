using EegMl.Core;

namespace EegMl.Features;

/// <summary>
/// Covariance in tangent space: shrunk, whitened by the training mean, and flattened by the matrix logarithm.
/// </summary>
public sealed record Covariance : Feature
{
    private const int LargestOrder = 512;
    private const int LargestSearchedOrder = 96;
    private const int UsualLags = 8;

    /// <summary>By default, lags are dropped until the matrix has at most this many rows, down to two lags.</summary>
    private const int LargestDefaultOrder = 80;

    /// <summary>Which matrices to take.</summary>
    public CovarianceForm Form { get; init; }

    /// <summary>
    /// The share of the mean eigenvalue that is added to each. Cleaned signal, which has lost rank, needs 0.1 or more.
    /// </summary>
    public double Shrinkage { get; init; } = 0.001;

    /// <summary>
    /// The bands of a filter bank, or null for those of <see cref="Band.Rhythms"/> that the windows can hold.
    /// </summary>
    public IReadOnlyList<Band>? Bands { get; init; }

    /// <summary>
    /// The copies of each channel in the time-delay form. Null means 8, or fewer where that would make more than 80
    /// rows.
    /// </summary>
    public int? Lags { get; init; }

    /// <summary>The samples from one copy to the next, in the time-delay form.</summary>
    public int LagStep { get; init; } = 1;

    /// <summary>
    /// Whether to take first differences, which flatten the spectrum. Null means only in the time-delay form. A filter
    /// bank never does.
    /// </summary>
    public bool? Difference { get; init; }

    /// <summary>
    /// Whether training windows of over four times the median power, such as artefacts, fade out of the mean.
    /// </summary>
    public bool Robust { get; init; }

    internal override string Name => "covariance";

    internal override bool LearnsFromSignal => true;

    internal override IReadOnlyList<Dimension> Space(WindowShape shape)
    {
        var forms = Enum.GetValues<CovarianceForm>().Where(form => form == CovarianceForm.Broadband
            || (this with { Form = form, Lags = 2 }).Width(shape) <= Triangle.Size(LargestSearchedOrder));
        var lags = new int?[] { 2, 3, 4, 6, 8, 12, 16, 24 }
            .Where(count => count * shape.Channels.Count <= LargestSearchedOrder && count * 4 <= shape.Samples);
        var steps = Enumerable.Range(1, 4)
            .Where(step => step <= Math.Ceiling(shape.RateHz / 100) && step * Copies(shape) * 2 <= shape.Samples);
        Dimension[] own = Form switch
        {
            CovarianceForm.TimeDelay =>
            [
                Dimension.Steps(nameof(Lags), [.. lags.DefaultIfEmpty(2)]),
                Dimension.Steps(nameof(LagStep), [.. steps.DefaultIfEmpty(1)]),
                Dimension.Choice<bool?>(nameof(Difference), null, false),
            ],
            CovarianceForm.Broadband => [Dimension.Choice<bool?>(nameof(Difference), null, true)],
            _ => [],
        };
        return
        [
            Dimension.Choice(nameof(Form), [.. forms]),
            Dimension.Steps(nameof(Shrinkage), 0.001, 0.003, 0.01, 0.03, 0.1, 0.3),
            .. own,
        ];
    }

    internal override int Width(WindowShape shape) => Matrices(shape) * Triangle.Size(Order(shape));

    internal override double Cost(WindowShape shape)
    {
        var estimate = Form == CovarianceForm.FilterBank
            ? BandCovariance.Cost(shape, Bands)
            : shape.Size * (0.7 + (0.015 * shape.Channels.Count * (Copies(shape) - 0.5)));
        return estimate + (Matrices(shape) * TangentSpace.Cost(Order(shape)));
    }

    internal override FittedFeature Fit(WindowSet training, Labels? labels)
    {
        var shape = training.Shape;
        Require(Shrinkage is >= 0 and <= 1, "shrinkage must be from 0 to 1");
        Require(Bands is null || Form == CovarianceForm.FilterBank, "bands need form=filter-bank");
        Require(Lags is null or >= 1 && LagStep >= 1, "lags and lag-step must be 1 or more");
        Require((long)Copies(shape) * shape.Channels.Count <= LargestOrder,
            $"channels times lags must be at most {LargestOrder}");
        Require(
            ((long)(Copies(shape) - 1) * LagStep) + 3 <= shape.Samples,
            $"a window of {shape.Samples} samples is too short. Lengthen it or cut the lags");
        Require(training.Count > 0, "there are no training windows to take the mean of");
        CovarianceEstimator estimator = Form == CovarianceForm.FilterBank
            ? BandCovariance.Of(this, shape, Bands, Shrinkage)
            : new LaggedCovariance(
                shape, Copies(shape), LagStep, Difference ?? Form == CovarianceForm.TimeDelay, Shrinkage);
        var whiteners = estimator.Whiteners(training, Robust);
        var slots = estimator.Bands.SelectMany(
            band => Triangle.Entries(estimator.Order).Select(entry => Slot(shape, band, entry.Column, entry.Row)));
        return new TangentSpace(new Congruence(estimator, whiteners), slots);
    }

    private string Slot(WindowShape shape, string band, int row, int column)
    {
        var (firstLag, first) = Math.DivRem(row, shape.Channels.Count);
        var (secondLag, second) = Math.DivRem(column, shape.Channels.Count);
        var electrodes = first == second ? shape.Channels[first] : $"{shape.Channels[first]}~{shape.Channels[second]}";
        return Form == CovarianceForm.TimeDelay
            ? $"{electrodes}/{band}/lag{firstLag}~{secondLag}"
            : $"{electrodes}/{band}";
    }

    private int Copies(WindowShape shape) => Form == CovarianceForm.TimeDelay
        ? Lags ?? Math.Clamp(LargestDefaultOrder / shape.Channels.Count, 2, UsualLags)
        : 1;

    private int Order(WindowShape shape) => shape.Channels.Count * Copies(shape);

    private int Matrices(WindowShape shape) =>
        Form == CovarianceForm.FilterBank ? BandCovariance.Count(shape, Bands) : 1;
}
