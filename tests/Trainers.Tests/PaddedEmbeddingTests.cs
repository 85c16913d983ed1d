using EegMl.Core;

namespace EegMl.Trainers.Tests;

public class PaddedEmbeddingTests
{
    [Theory]
    [InlineData("lda", 2, 2)]
    [InlineData("lda", 10, 12)]
    [InlineData("lda(cosine=true, drift=0.01, slow=1)", 40, 16)]
    [InlineData("mahalanobis", 200, 16)]
    [InlineData("lda", 700, 14)]
    [InlineData("lda", 1500, 16)]
    [InlineData("logistic", 40, 16)]
    [InlineData("svm", 10, 10)]
    public void Padding_lengthens_the_embedding_and_changes_nothing_else(string name, int columns, int size)
    {
        var (learner, training) = (LearnerContractTests.Named(name), Blobs.Make([30, 30, 30], columns));
        var (plain, padded) = (learner.Fit(training), learner.Fit(training with { WantedEmbeddingSize = 16 }));
        Assert.Equal(size, padded.EmbeddingSize);
        Assert.Equal(plain.Scores(training.Features).Data, padded.Scores(training.Features).Data);
        Assert.Equal(plain.Embed(training.Features).Data, padded.Embed(training.Features).TakeColumns([.. Enumerable.Range(0, plain.EmbeddingSize)]).Data);
        Blobs.AssertGraphAgrees(padded, training.Features);
    }

    [Fact]
    public void Padding_copes_with_rows_that_do_not_vary()
    {
        var rows = new Matrix(4, 3, [1, 2, 3, 1, 2, 3, 5, 1, 0, 5, 1, 0]);
        var model = new Lda().Fit(Blobs.Of(rows, [0, 0, 1, 1], 2) with { WantedEmbeddingSize = 16 });
        Assert.All(model.Embed(rows).Data, value => Assert.True(float.IsFinite(value)));
        Blobs.AssertGraphAgrees(model, rows);
    }

    [Fact]
    public void Each_sum_has_unit_variance_inside_a_class()
    {
        var training = Blobs.Make([30, 30, 30], columns: 40) with { WantedEmbeddingSize = 16 };
        var embedded = new Lda().Fit(training).Embed(training.Features);
        Assert.All(Enumerable.Range(2, 14), axis =>
        {
            var classes = embedded.TakeColumns([axis]).Data.Chunk(30);
            Assert.Equal(1, classes.Average(own => own.Average(value => Math.Pow(value - own.Average(), 2))), 1e-3);
        });
    }
}
