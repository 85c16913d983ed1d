using System.Numerics.Tensors;

namespace EegMl.Core;

/// <summary>
/// Gives each column mean 0 and variance 1, as (x − mean) · scale. A constant column has scale 0, so whatever it holds
/// later is ignored.
/// </summary>
internal sealed record Standardizer(float[] Mean, float[] Scale)
{
    // A column that varies by less than this share of its size holds only rounding.
    private const double Rounding = 1e-6;

    // A column that should be zero, such as the mean of z-scored signal, holds only rounding too. It is known by a
    // deviation that is both under this and a tiny share of the largest deviation of any column.
    private const double RoundingAroundZero = 2e-5;
    private const double ShareOfLargest = 1e-4;

    // The inverse of a smaller deviation comes near the limit of single precision.
    private const double LeastDeviation = 1e-30;

    public static Standardizer Fit(Matrix rows)
    {
        var row = new double[rows.Columns];
        var mean = new double[rows.Columns];
        var variance = new double[rows.Columns];
        for (var i = 0; i < rows.Rows; i++)
        {
            TensorPrimitives.ConvertChecked<float, double>(rows.Row(i), row);
            TensorPrimitives.Add<double>(row, mean, mean);
        }

        TensorPrimitives.Divide<double>(mean, Math.Max(1, rows.Rows), mean);
        for (var i = 0; i < rows.Rows; i++)
        {
            TensorPrimitives.ConvertChecked<float, double>(rows.Row(i), row);
            TensorPrimitives.Subtract<double>(row, mean, row);
            TensorPrimitives.MultiplyAdd<double>(row, row, variance, variance);
        }

        var deviations = Array.ConvertAll(variance, sum => Math.Sqrt(sum / Math.Max(1, rows.Rows)));
        var least = Math.Clamp(ShareOfLargest * deviations.DefaultIfEmpty().Max(), LeastDeviation, RoundingAroundZero);
        var scale = deviations.Select((deviation, column) =>
            deviation > Math.Max(least, Rounding * Math.Abs(mean[column])) ? (float)(1 / deviation) : 0);
        return new Standardizer(Array.ConvertAll(mean, value => (float)value), [.. scale]);
    }

    public void Apply(ReadOnlySpan<float> row, Span<float> destination)
    {
        TensorPrimitives.Subtract(row, Mean, destination);
        TensorPrimitives.Multiply(destination, Scale, destination);
    }

    public Matrix Apply(Matrix rows)
    {
        var result = Matrix.Uninitialized(rows.Rows, rows.Columns);
        Workers.For(rows.Rows, row => Apply(rows.Row(row), result.Row(row)));
        return result;
    }
}
