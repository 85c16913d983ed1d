namespace EegMl.Core.Tests;

public class DecompositionTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(17)]
    [InlineData(150)]
    public void Cholesky_solves_many_columns(int size)
    {
        var rows = Naive.Random((2 * size) + 5, size);
        var expected = Naive.Random(size, 37, seed: 2);
        var columns = Naive.Multiply(Gemm.Scatter(rows), expected);
        Cholesky.TryFactor(Gemm.Scatter(rows)).Solve(columns);
        Naive.AssertClose(expected, columns);
    }

    [Fact]
    public void The_lower_factor_whitens()
    {
        var columns = Naive.Random(40, 90);
        Cholesky.TryFactor(Gemm.Gram(columns)).SolveLower(columns);
        Naive.AssertClose(new Matrix(40, 40, [.. Enumerable.Range(0, 1600).Select(i => i % 41 == 0 ? 1f : 0)]), Gemm.Gram(columns));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(float.NaN)]
    public void Cholesky_refuses_a_matrix_that_is_not_positive_definite(float corner)
    {
        var matrix = Gemm.Gram(Naive.Random(40, 90));
        matrix[39, 39] = corner;
        Assert.Null(Cholesky.TryFactor(matrix));
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(2, 3)]
    [InlineData(5, 0)]
    [InlineData(30, 4)]
    [InlineData(67, 100)]
    public void Eigenvectors_are_orthonormal_and_rebuild_the_matrix(int size, int rank)
    {
        var matrix = Gemm.Gram(Naive.Random(size, rank));
        var eigen = SymmetricEigen.Of(matrix);
        Assert.Equal(eigen.Values.OrderDescending(), eigen.Values);
        var all = Enumerable.Range(0, size).ToList();
        foreach (var (i, j) in all.SelectMany(i => all.Select(j => (i, j))))
        {
            Assert.Equal(matrix[i, j], all.Sum(k => eigen.Values[k] * eigen.Vector(k)[i] * eigen.Vector(k)[j]), 1e-11);
            Assert.Equal(i == j ? 1 : 0, all.Sum(k => eigen.Vector(i)[k] * eigen.Vector(j)[k]), 1e-12);
        }
    }

    [Fact]
    public void Eigenvalues_of_NaN_are_refused() => Assert.Throws<ArithmeticException>(() => SymmetricEigen.Of([1, double.NaN, double.NaN, 1], 2));

    [Fact]
    public void Softmax_takes_huge_logits_and_a_temperature() =>
        Naive.AssertClose(new Matrix(1, 3, [0.26894f, 0.73106f, 0]), Softmax.Of(new Matrix(1, 3, [5000, 5002, -1e9f]), temperature: 2));

    [Fact]
    public void Standardizing_ignores_a_constant_column_even_when_it_changes_later()
    {
        var standardizer = Standardizer.Fit(new Matrix(2, 2, [1, 0.1f, 5, 0.1f]));
        Assert.Equal([2, 0], standardizer.Apply(new Matrix(1, 2, [7, 900])).Data);
    }
}
