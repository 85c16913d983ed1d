using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.Trainers;

/// <summary>
/// The Mahalanobis distance on one group of columns: it is the plain distance between (x − centre) · whitening and a
/// class's mean.
/// </summary>
internal sealed record GroupMetric(ColumnGroup Group, float[] Centre, Matrix Whitening, Matrix Means)
{
    /// <summary>
    /// Nearer than this counts as this near, or one chance hit in a group of few columns would outvote all the others.
    /// A squared distance within a class is about the number of columns, so wide groups never reach it.
    /// </summary>
    public const float NearestSquared = 1;

    // As a share of a column's whole variance. It keeps a column that is constant within classes from drowning the
    // others in rounding.
    private const float LeastVariance = 1e-3f;

    public int Width => Centre.Length;

    public float[] SquaredMeans { get; } =
        [.. Enumerable.Range(0, Means.Rows).Select(label => TensorPrimitives.SumOfSquares<float>(Means.Row(label)))];

    public static GroupMetric[] FitEach(ColumnGroup[] groups, TrainingSet training, double shrinkage)
    {
        var metrics = new GroupMetric[groups.Length];
        Workers.For(groups.Length, group => metrics[group] = Fit(groups[group], training, (float)shrinkage));
        return metrics;
    }

    public Matrix Whiten(MatrixSpan features)
    {
        var own = features.TakeColumns(Group.Columns);
        for (var row = 0; row < own.Rows; row++)
        {
            TensorPrimitives.Subtract<float>(own.Row(row), Centre, own.Row(row));
        }

        return Gemm.Multiply(own, Whitening);
    }

    /// <summary>Adds each row's inverse squared distance from each class to <paramref name="sums"/>.</summary>
    public void AddScores(MatrixSpan features, Span<float> sums)
    {
        var points = Whiten(features);
        var squares = new Matrix(points.Rows, Means.Rows);
        Gemm.Add(squares, points, MatrixSpan.TransposeOf(Means), -2);
        for (var row = 0; row < points.Rows; row++)
        {
            TensorPrimitives.Add<float>(squares.Row(row), SquaredMeans, squares.Row(row));
            TensorPrimitives.Add(
                squares.Row(row), TensorPrimitives.SumOfSquares<float>(points.Row(row)), squares.Row(row));
        }

        TensorPrimitives.Clamp<float>(squares.Data, NearestSquared, float.MaxValue, squares.Data);
        TensorPrimitives.Reciprocal<float>(squares.Data, squares.Data);
        TensorPrimitives.Add(squares.Data, sums, sums);
    }

    /// <summary>The pooled covariance is the mean of the classes' covariances, so each class weighs the same.</summary>
    private static GroupMetric Fit(ColumnGroup group, TrainingSet training, float shrinkage)
    {
        var own = new Residuals(
            training with { Features = training.Features.TakeColumns(group.Columns) }, Pooling.ByClass);
        var covariance = new Matrix(own.Columns, own.Columns);
        var inverse = new Matrix(own.Columns, own.Columns);
        own.ByRows((block, _) => Gemm.Add(covariance, block.Transposed, block));
        for (var i = 0; i < own.Columns; i++)
        {
            var variance = covariance[i, i];
            TensorPrimitives.Multiply(covariance.Row(i), 1 - shrinkage, covariance.Row(i));
            covariance[i, i] = variance + LeastVariance;
            inverse[i, i] = 1;
        }

        var factor = Cholesky.TryFactor(covariance)
            ?? throw new BadInputException(
                $"fusion: the covariance of {group.Set}, {group.Band} is singular. Raise shrinkage.");
        factor.SolveUpper(inverse);
        var whitened = Gemm.Multiply(own.Means, inverse);
        for (var i = 0; i < own.Columns; i++)
        {
            TensorPrimitives.Multiply(inverse.Row(i), own.Standardizer.Scale[i], inverse.Row(i));
        }

        return new GroupMetric(group, own.Standardizer.Mean, inverse, whitened);
    }
}
