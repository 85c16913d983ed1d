namespace EegMl.Core.Tests;

/// <summary>The plain loops that the fast kernels are held to.</summary>
internal static class Naive
{
    public static Matrix Random(int rows, int columns, int seed = 1)
    {
        var random = new Random(seed);
        return new Matrix(rows, columns, [.. Enumerable.Range(0, rows * columns).Select(_ => random.NextSingle() - 0.5f)]);
    }

    public static Matrix Multiply(MatrixSpan a, MatrixSpan b)
    {
        var product = new Matrix(a.Rows, b.Columns);
        for (var i = 0; i < product.Data.Length; i++)
        {
            var sum = 0.0;
            for (var k = 0; k < a.Columns; k++)
            {
                sum += (double)a[i / b.Columns, k] * b[k, i % b.Columns];
            }

            product.Data[i] = (float)sum;
        }

        return product;
    }

    public static void AssertClose(Matrix expected, Matrix actual, double tolerance = 1e-4)
    {
        Assert.Equal((expected.Rows, expected.Columns), (actual.Rows, actual.Columns));
        Assert.True(expected.Data.Zip(actual.Data).All(pair => Math.Abs(pair.First - pair.Second) <= tolerance));
    }
}
