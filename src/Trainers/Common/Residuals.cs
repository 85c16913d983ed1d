using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.Trainers;

/// <summary>What a pooled covariance gives equal weight to, and what it shrinks towards.</summary>
internal enum Pooling
{
    /// <summary>Every class, and a multiple of the features' total variances.</summary>
    ByClass,

    /// <summary>Every row, and the covariance's own diagonal.</summary>
    ByRow,
}

/// <summary>
/// The standardised rows less their class means, weighted so that RᵀR is the pooled covariance.
/// R is made block by block whenever it is needed, and never held whole.
/// </summary>
internal sealed class Residuals
{
    private const int BlockLength = 512;

    // The rows on each side in the moving average of Lda.Slow.
    private const int Neighbours = 2;

    private readonly Matrix features;
    private readonly Matrix rawMeans;
    private readonly float slow;

    public Residuals(TrainingSet training, Pooling pooling, double slow = 0)
    {
        this.slow = (float)slow;
        features = training.Features;
        Classes = training.Labels.Classes;
        Counts = training.Labels.Counts();
        Members = PresentClasses.Members(training.Labels);
        var varied = Counts.Count(count => count > 1);
        Weights = Array.ConvertAll(Counts, count => (count, pooling) switch
        {
            (1, _) => 0,
            (_, Pooling.ByClass) => 1.0 / varied / count,
            _ => 1.0 / (Rows - Counts.Length),
        });
        rawMeans = ClassMeans();
        Standardizer = Standardizer.Fit(features);
        if (pooling == Pooling.ByRow && varied > 0)
        {
            Standardizer = Standardizer with { Scale = WithinClassScale() };
        }

        Means = Standardizer.Apply(rawMeans);
    }

    public int Rows => features.Rows;

    public int Columns => features.Columns;

    /// <summary>Whether R·Rᵀ is smaller than RᵀR, and is worked with in its place.</summary>
    public bool IsDual => Columns > Rows;

    public int[] Classes { get; }

    public int[] Counts { get; }

    /// <summary>The rows of each class.</summary>
    public int[][] Members { get; }

    /// <summary>For each class, the share that one of its rows has in the covariance.</summary>
    public double[] Weights { get; }

    public Standardizer Standardizer { get; }

    /// <summary>The standardised mean of each class.</summary>
    public Matrix Means { get; }

    /// <summary>A copy of some rows of R.</summary>
    public Matrix Take(int[] rows)
    {
        var taken = Matrix.Uninitialized(rows.Length, Columns);
        Workers.For(rows.Length, i => Fill(rows[i], 0, taken.Row(i)));
        return taken;
    }

    /// <summary>Visits R in blocks of whole rows, each with the index of its first.</summary>
    public void ByRows(Action<MatrixSpan, int> visit) => Visit(Math.Min(BlockLength, Rows), Columns, visit);

    /// <summary>Visits R in blocks of whole columns, each with the index of its first.</summary>
    public void ByColumns(Action<MatrixSpan, int> visit) => Visit(Rows, Math.Min(BlockLength, Columns), visit);

    private void Visit(int height, int width, Action<MatrixSpan, int> visit)
    {
        var buffer = Matrix.Uninitialized(height, width);
        for (var top = 0; top < Rows; top += height)
        {
            for (var left = 0; left < Columns; left += width)
            {
                var rows = Math.Min(height, Rows - top);
                var columns = Math.Min(width, Columns - left);
                Workers.Cancellation.ThrowIfCancellationRequested();
                for (var row = 0; row < rows; row++)
                {
                    Fill(top + row, left, buffer.Row(row)[..columns]);
                }

                visit(((MatrixSpan)buffer).Block(0, 0, rows, columns), top + left);
            }
        }
    }

    private void Fill(int row, int left, Span<float> target)
    {
        // With m the class mean and a the moving average: (x − m) + slow · (a − m).
        var mean = rawMeans.Row(Classes[row]).Slice(left, target.Length);
        TensorPrimitives.MultiplyAdd(mean, -1 - slow, features.Row(row).Slice(left, target.Length), target);
        if (slow > 0)
        {
            // A moving average along the class's rows. Mirroring its ends keeps the residuals' sum at zero, which the
            // dual form relies on.
            var own = Members[Classes[row]];
            var place = Array.BinarySearch(own, row);
            for (var step = -Neighbours; step <= Neighbours; step++)
            {
                var at = (place + step + (4 * own.Length)) % (2 * own.Length);
                var neighbour = features.Row(own[at < own.Length ? at : (2 * own.Length) - 1 - at]);
                TensorPrimitives.MultiplyAdd(
                    neighbour.Slice(left, target.Length), slow / ((2 * Neighbours) + 1), target, target);
            }
        }

        TensorPrimitives.Multiply(target, Standardizer.Scale.AsSpan(left, target.Length), target);
        TensorPrimitives.Multiply(target, (float)Math.Sqrt(Weights[Classes[row]]), target);
    }

    private Matrix ClassMeans()
    {
        var means = new Matrix(Counts.Length, Columns);
        var wide = new double[Columns];
        foreach (var (label, own) in Members.Index())
        {
            var sum = new double[Columns];
            foreach (var row in own)
            {
                TensorPrimitives.ConvertChecked<float, double>(features.Row(row), wide);
                TensorPrimitives.Add<double>(wide, sum, sum);
            }

            TensorPrimitives.Divide<double>(sum, own.Length, sum);
            TensorPrimitives.ConvertChecked<double, float>(sum, means.Row(label));
        }

        return means;
    }

    private float[] WithinClassScale()
    {
        // A column that is constant inside each class would otherwise count infinitely.
        const float LeastVariance = 1e-4f;
        var variances = new float[Columns];
        var residual = new float[Columns];
        for (var row = 0; row < Rows; row++)
        {
            Fill(row, 0, residual);
            TensorPrimitives.MultiplyAdd<float>(residual, residual, variances, variances);
        }

        return [.. Standardizer.Scale.Zip(
            variances, (scale, variance) => scale / MathF.Sqrt(Math.Max(variance, LeastVariance)))];
    }
}
