using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.Features;

/// <summary>
/// For evoked responses: xDAWN's spatial filters bring out each class's average (Rivet et al. 2009), and the covariance
/// of the filtered window with the filtered averages is taken to tangent space (Barachant 2014).
/// </summary>
public sealed record Xdawn : Feature
{
    private const int MostComponents = 64;

    /// <summary>Keeps the filters out of the directions that an average reference or ICA has emptied.</summary>
    private const double NoiseShrinkage = 0.001;

    /// <summary>The filters of all classes together, at most two for each channel. The classes take turns.</summary>
    public int Components { get; init; } = 6;

    /// <summary>The rate that windows are decimated to first. What lies under half of it is kept.</summary>
    public double RateHz { get; init; } = 50;

    /// <inheritdoc cref="DecimatedSamples.Clip"/>
    public double? Clip { get; init; } = 3;

    /// <summary>The share of a covariance matrix's mean eigenvalue that is added to each.</summary>
    public double Shrinkage { get; init; } = 0.01;

    internal override string Name => "xdawn";

    internal override bool UsesLabels => true;

    internal override IReadOnlyList<Dimension> Space(WindowShape shape) =>
    [
        Dimension.Steps(
            nameof(Components),
            [.. new[] { 2, 4, 6, 8, 12, 16 }.Where(count => count <= Math.Max(6, 2 * shape.Channels.Count))]),
        Dimension.Steps<double>(nameof(RateHz), 20, 32, 50, 100),
        Dimension.Steps(nameof(Shrinkage), 0.003, 0.01, 0.1),
    ];

    internal override int Width(WindowShape shape) => Triangle.Size(2 * Count(shape));

    internal override double Cost(WindowShape shape) =>
        Decimation.Cost(shape, RateHz) + TangentSpace.Cost(2 * Count(shape))
        + (0.06 * Decimation.LengthAt(shape, RateHz) * Count(shape) * (shape.Channels.Count + Count(shape)));

    internal override FittedFeature Fit(WindowSet training, Labels? labels)
    {
        var classes = TrainingSample.RequireClasses(this, labels);
        Require(Components is >= 1 and <= MostComponents, $"components must be from 1 to {MostComponents}");
        Require(Shrinkage is >= 0 and <= 1, "shrinkage must be from 0 to 1");
        var channels = training.Shape.Channels.Count;
        var decimation = Decimation.Fit(this, training, RateHz, baseline: training.Shape.Samples, Clip);
        var plain = new EvokedCovariance(
            decimation, new Matrix(0, decimation.Length), Matrix.Identity(channels), NoiseShrinkage);
        var whitener = plain.Whiteners(training, robust: true)[0];
        var averages = decimation.ClassMeans(training, labels!);
        var chosen = classes.SelectMany(label => Filters(averages[label], whitener))
            .OrderBy(filter => filter.Rank).ThenByDescending(filter => filter.Share)
            .Take(Count(training.Shape)).ToList();
        var estimator = new EvokedCovariance(
            decimation,
            Matrix.OfRows([.. chosen.Select(filter => filter.Waveform)], decimation.Length),
            Matrix.OfRows([.. chosen.Select(filter => filter.Weights)], channels),
            Shrinkage);
        var rows = Enumerable.Range(0, estimator.Order)
            .Select(row => row < chosen.Count ? $"average{row + 1}" : $"xdawn{row - chosen.Count + 1}");
        return TangentSpace.Fit(estimator, training, [.. rows]);
    }

    // With P the class average and C the windows' covariance, the filters maximise wᵀPPᵀw / wᵀCw.
    private static IEnumerable<SpatialFilter> Filters(double[] average, Matrix whitener)
    {
        var channels = whitener.Rows;
        var evoked = new Matrix(channels, average.Length / channels, Array.ConvertAll(average, value => (float)value));
        var eigen = SymmetricEigen.Of(Gemm.Gram(Gemm.Multiply(whitener, evoked)));
        var directions = new Matrix(channels, channels, Array.ConvertAll(eigen.Vectors, value => (float)value));
        var weights = Gemm.Multiply(directions, whitener);
        var waveforms = Gemm.Multiply(weights, evoked);
        for (var rank = 0; rank < channels; rank++)
        {
            // An average is far fainter than a window. At the same power, shrinkage does not drown it.
            var waveform = waveforms.Row(rank).ToArray();
            var power = TensorPrimitives.SumOfSquares<float>(waveform) / waveform.Length;
            TensorPrimitives.Divide(waveform, MathF.Sqrt(power + Power.Floor), waveform);
            yield return new SpatialFilter(rank, power, weights.Row(rank).ToArray(), waveform);
        }
    }

    private int Count(WindowShape shape) => Math.Min(Components, 2 * shape.Channels.Count);

    /// <summary>
    /// A filter, its place among its class's, and the share of its output's power that is the class average.
    /// </summary>
    private sealed record SpatialFilter(int Rank, double Share, float[] Weights, float[] Waveform);
}
