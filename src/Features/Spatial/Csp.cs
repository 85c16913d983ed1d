using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.Features;

/// <summary>
/// Common spatial patterns: the log-variance of the mixtures of channels whose variance differs most between the
/// classes.
/// </summary>
public sealed record Csp : Feature
{
    private static readonly IReadOnlyList<Band> MuAndBeta = [Band.Between(8, 30)];
    private static readonly IReadOnlyList<Band> Bank =
        [Band.Theta, Band.Alpha, Band.Between(13, 20), Band.Between(20, 30)];
    private static readonly IReadOnlyList<Band>[] SearchedBands = [MuAndBeta, Bank, Band.Rhythms];

    /// <summary>The filters in each band, at most one for each channel.</summary>
    public int Components { get; init; } = 6;

    /// <summary>
    /// The bands, each with filters of its own, or null for the signal as it is. The default is 8 to 30 Hz.
    /// </summary>
    public IReadOnlyList<Band>? Bands { get; init; } = MuAndBeta;

    /// <summary>The share of a covariance matrix's mean eigenvalue that is added to each.</summary>
    public double Shrinkage { get; init; } = 0.01;

    /// <inheritdoc cref="Covariance.Robust"/>
    public bool Robust { get; init; }

    internal override string Name => "csp";

    internal override bool UsesLabels => true;

    internal override IReadOnlyList<Dimension> Space(WindowShape shape) =>
    [
        Dimension.Steps(nameof(Components),
            [.. new[] { 2, 4, 6, 10, 16, 32 }.Where(count => count <= Math.Max(6, shape.Channels.Count))]),
        Dimension.Choice(nameof(Bands), [.. SearchedBands.Where(bands => Fits(shape, bands)), null]),
        Dimension.Steps(nameof(Shrinkage), 0.001, 0.01, 0.1, 0.3),
    ];

    internal override int Width(WindowShape shape) => (Bands?.Count ?? 1) * Math.Min(Components, shape.Channels.Count);

    internal override double Cost(WindowShape shape) =>
        Bands is null ? shape.Size * (0.7 + (0.008 * shape.Channels.Count)) : BandCovariance.Cost(shape, Bands);

    internal override FittedFeature Fit(WindowSet training, Labels? labels)
    {
        var classes = TrainingSample.RequireClasses(this, labels);
        Require(Components >= 1, "components must be 1 or more");
        Require(Shrinkage is >= 0 and <= 1, "shrinkage must be from 0 to 1");
        CovarianceEstimator estimator = Bands is null
            ? new LaggedCovariance(training.Shape, lags: 1, step: 1, difference: false, Shrinkage)
            : BandCovariance.Of(this, training.Shape, Bands, Shrinkage);

        // A robust mean caps each class by its own median, since one may truly have many times another's power.
        var rows = Enumerable.Range(0, training.Count);
        var means = classes
            .Select(label => training.Take([.. rows.Where(row => labels!.Classes[row] == label)]))
            .Select(own => estimator.ForMeans(own, Robust).Mean(own))
            .ToArray();
        var filters = estimator.Bands
            .Select((_, band) => Filters([.. means.Select(mean => Triangle.ToMatrix(mean, band, estimator.Order))]))
            .ToArray();
        var slots = estimator.Bands.SelectMany(
            band => Enumerable.Range(1, filters[0].Rows).Select(component => $"csp{component}/{band}"));
        return new LogVariance(new Congruence(estimator, filters), slots);
    }

    private static bool Fits(WindowShape shape, IReadOnlyList<Band> bands) =>
        BandCovariance.Count(shape, bands) == bands.Count;

    // After whitening by their mean, classes differ from the identity most along the leading eigenvectors of the summed
    // squared differences. These are the classical filters for two classes, and the joint diagonaliser for more
    // wherever one exists.
    private Matrix Filters(Matrix[] classes)
    {
        var order = classes[0].Rows;
        var mean = new Matrix(order, order);
        var spread = new Matrix(order, order);
        Array.ForEach(
            classes, matrix => TensorPrimitives.MultiplyAdd(matrix.Data, 1f / classes.Length, mean.Data, mean.Data));
        var whitener = Congruence.Whitener(mean);
        foreach (var matrix in classes)
        {
            TensorPrimitives.Subtract(matrix.Data, mean.Data, matrix.Data);
            var gap = Gemm.Multiply(Gemm.Multiply(whitener, matrix), whitener);
            TensorPrimitives.Add(spread.Data, Gemm.Scatter(gap).Data, spread.Data);
        }

        var count = Math.Min(Components, order);
        var leading = Array.ConvertAll(SymmetricEigen.Of(spread).Vectors[..(count * order)], entry => (float)entry);
        return Gemm.Multiply(new Matrix(count, order, leading), whitener);
    }
}
