using EegMl.Core;
using MathNet.Numerics.LinearAlgebra;

namespace EegMl.Trainers.Tests;

public class DiscriminantTests
{
    [Theory]
    [InlineData(10, 90, 0.1)]
    [InlineData(10, 90, 0.001)]
    [InlineData(4, 530, 0.001)]
    [InlineData(180, 20, 0.001)]
    public void Both_forms_match_a_double_precision_inverse_on_strongly_correlated_columns(int rowsPerClass, int columns, double shrinkage)
    {
        var training = Blobs.Make([rowsPerClass, rowsPerClass, rowsPerClass], columns, apart: 0.3);
        var random = new Random(5);
        for (var row = 0; row < training.Features.Rows; row++)
        {
            System.Numerics.Tensors.TensorPrimitives.Add(training.Features.Row(row), 300 * random.NextSingle(), training.Features.Row(row));
        }

        var residuals = new Residuals(training, Pooling.ByClass);
        var r = Wide(residuals.Take([.. Enumerable.Range(0, residuals.Rows)]));
        var scatter = r.TransposeThisAndMultiply(r);
        var factor = (((1 - shrinkage) * scatter) + (shrinkage * scatter.Trace() / columns * Matrix<double>.Build.DenseIdentity(columns))).Cholesky();
        var expected = factor.Solve(Wide(residuals.Means).Transpose()).Transpose();

        var shrunk = PooledCovariance.Shrink(residuals, shrinkage);
        Assert.InRange((Wide(shrunk.Solve(residuals.Means)) - expected).FrobeniusNorm() / expected.FrobeniusNorm(), 0, 2e-3);
        Assert.Equal((1 - shrinkage) * (r.Row(7) * factor.Solve(r.Row(7))), shrunk.Leverages([7])[0], 1e-4);
    }

    [Fact]
    public void Repeated_columns_need_no_shrinkage()
    {
        var (training, test) = (Blobs.Make([30, 30, 30]), Blobs.Make([30, 30, 30], seed: 2));
        Assert.InRange(Blobs.Accuracy(new Mahalanobis { Shrinkage = 0 }.Fit(Tripled(training)), Tripled(test)), 0.97, 1);

        static TrainingSet Tripled(TrainingSet set) => Blobs.Of(Matrix.JoinColumns([set.Features, set.Features, set.Features]), set.Labels.Classes, 3);
    }

    [Theory]
    [InlineData(8, 4)]
    [InlineData(2, 2)]
    public void The_embedding_is_centred_and_white_inside_classes(int columns, int size)
    {
        var training = Blobs.Make([20, 20, 20, 20, 20], columns);
        var embedded = Wide(new Lda { Shrinkage = 0 }.Fit(training).Embed(training.Features));
        var within = Enumerable.Range(0, 5).Select(label => embedded.SubMatrix(20 * label, 20, 0, embedded.ColumnCount))
            .Select(own => (own.TransposeThisAndMultiply(own) - (own.ColumnSums().OuterProduct(own.ColumnSums()) / 20)) / 100).Aggregate((a, b) => a + b);
        Assert.InRange(embedded.ColumnSums().InfinityNorm(), 0, 1e-2);
        Assert.InRange((within - Matrix<double>.Build.DenseIdentity(size)).FrobeniusNorm(), 0, 1e-3);
    }

    [Theory]
    [InlineData(40)]
    [InlineData(400)]
    public void Its_confidence_is_near_the_best_for_new_rows(int columns)
    {
        var model = new Lda().Fit(Blobs.Make([40, 40, 40, 40], columns, apart: 0.2));
        var test = Blobs.Make([150, 150, 150, 150], columns, apart: 0.2, seed: 2);
        Assert.InRange(Confidence.Factor(model.Scores(test.Features), test.Labels.Classes), 0.6, 1.6);
    }

    private static Matrix<double> Wide(Matrix matrix) => Matrix<double>.Build.Dense(matrix.Rows, matrix.Columns, (row, column) => matrix[row, column]);
}
