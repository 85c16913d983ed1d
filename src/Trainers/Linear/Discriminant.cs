using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.Trainers;

/// <summary>
/// The nearest class mean under a shrunk pooled covariance: what <see cref="Lda"/> and <see cref="Mahalanobis"/> share.
/// </summary>
internal static class Discriminant
{
    private const int CalibrationRows = 192;

    // Below this share of the strongest direction's variance between classes, a direction is rounding.
    private const double WeakestDirection = 1e-6;

    public static double Cost(int rows, int columns, int classes)
    {
        double small = Math.Min(rows, columns), size = (double)rows * columns;
        var solving = small * small * ((small / 2) + (3 * classes) + CalibrationRows);
        return 0.002 + Costs.Products((size * small) + solving + (4 * size * classes)) + (3e-9 * size);
    }

    public static FittedLearner Fit(TrainingSet training, Pooling pooling, Lda options, ISharedWork? shared = null) =>
        PresentClasses.Fit(training, present => FitPresent(present, pooling, options, shared));

    private static FittedLearner FitPresent(TrainingSet training, Pooling pooling, Lda options, ISharedWork? shared)
    {
        var residuals = new Residuals(training, pooling, options.Slow);
        var unshrunk = shared?.Get(
            (pooling, options.Slow, options.Robust), () => PooledCovariance.Of(residuals), kept => kept.Bytes);
        var covariance = PooledCovariance.Shrink(residuals, options.Shrinkage, unshrunk);
        var weights = covariance.Solve(residuals.Means);
        var between = Gemm.MultiplyTransposed(residuals.Means, weights);
        float[] bias = [.. Enumerable.Range(0, between.Rows).Select(label => -between[label, label] / 2)];
        var sample = Sample(residuals, training.Seed);
        var confidence = sample.Length == 0
            ? 1 / Math.Max(1, -bias.Average() / 2)
            : Confidence.Factor(
                LeaveOneOut(residuals, covariance, weights, between, sample),
                Array.ConvertAll(sample, row => residuals.Classes[row]));

        var directions = Directions(between, Math.Min(between.Rows - 1, residuals.Columns), options.Drift);
        var model = new LinearModel(residuals.Standardizer, weights, bias, confidence, directions);
        return options is { Cosine: false, Drift: 0 }
            ? model
            : new NearestMean(model, Gemm.Multiply(between, directions.Value), options.Cosine, confidence);
    }

    /// <summary>Some rows, drawn at random from those that have a residual.</summary>
    private static int[] Sample(Residuals residuals, int seed)
    {
        var rows = Enumerable.Range(0, residuals.Rows)
            .Where(row => residuals.Counts[residuals.Classes[row]] > 1).ToArray();
        new Random(seed).Shuffle(rows);
        return [.. rows.Take(CalibrationRows)];
    }

    /// <summary>
    /// The scores that each row would get if it had been left out of its class mean and of the covariance, by Sherman
    /// and Morrison's formula. Its scores as they are would say nothing: with many columns, the training rows of any
    /// labelling lie far apart.
    /// </summary>
    private static Matrix LeaveOneOut(
        Residuals residuals, ShrunkCovariance covariance, Matrix weights, Matrix between, int[] sample)
    {
        var projected = Gemm.MultiplyTransposed(residuals.Take(sample), weights);
        var leverages = covariance.Leverages(sample);
        var scores = new Matrix(sample.Length, between.Rows);
        for (var i = 0; i < sample.Length; i++)
        {
            var own = residuals.Classes[sample[i]];
            var weight = residuals.Weights[own];
            var stretch = residuals.Counts[own] / (residuals.Counts[own] - 1.0);

            // With r the row less its class mean, and d the way from the other mean to its own, length is rᵀΣ⁻¹r, along
            // is rᵀΣ⁻¹d, and apart is dᵀΣ⁻¹d. Without the row, r grows by stretch, and Σ⁻¹ by gain · Σ⁻¹r·rᵀΣ⁻¹.
            var length = leverages[i] / (covariance.Kept * weight);
            var gain = covariance.Kept * weight * stretch / Math.Max(1e-6, 1 - (stretch * leverages[i]));
            var ownDistance = stretch * stretch * length * (1 + (gain * length));
            for (var other = 0; other < between.Rows; other++)
            {
                var along = (projected[i, own] - projected[i, other]) / Math.Sqrt(weight);
                var apart = between[own, own] - between[own, other] - between[other, own] + between[other, other];
                var distance = length + (2 * along) + apart + (gain * (length + along) * (length + along));
                scores[i, other] = other == own ? 0 : (float)((ownDistance - distance) / 2);
            }
        }

        return scores;
    }

    /// <summary>
    /// With M·Σ⁻¹·Mᵀ = V·Λ·Vᵀ, the columns of Σ⁻¹·Mᵀ·V·Λ^(−1/2) are the discriminant directions, each of unit variance
    /// inside a class. A direction's variance between classes is Λ / classes. <paramref name="drift"/> times that is
    /// added to its variance inside a class before it is scaled.
    /// </summary>
    private static Lazy<Matrix> Directions(Matrix between, int most, double drift) => new(() =>
    {
        var symmetric = MatrixSpan.TransposeOf(between).ToMatrix();
        TensorPrimitives.AddMultiply(symmetric.Data, between.Data, 0.5f, symmetric.Data);
        var eigen = SymmetricEigen.Of(symmetric);
        var count = eigen.Values.Take(most).Count(value => value > Math.Max(1e-12, WeakestDirection * eigen.Values[0]));
        var map = new Matrix(between.Rows, Math.Max(1, count));
        for (var direction = 0; direction < count; direction++)
        {
            for (var label = 0; label < map.Rows; label++)
            {
                var value = eigen.Values[direction];
                var scale = Math.Sqrt(value * (1 + (drift * value / map.Rows)));
                map[label, direction] = (float)(eigen.Vector(direction)[label] / scale);
            }
        }

        return map;
    });
}
