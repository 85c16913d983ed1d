using System.Text.Json;
using EegMl.Core;

namespace EegMl.Trainers.Tests;

/// <summary>Against scikit-learn, by the values that Reference/generate.py stored.</summary>
public class ReferenceTests
{
    private static readonly Dictionary<string, float[]> Stored =
        JsonSerializer.Deserialize<Dictionary<string, float[]>>(File.ReadAllText(TestPaths.Repository("tests/Trainers.Tests/Reference/learners.json")));

    private static readonly TrainingSet Training = Blobs.Of(new Matrix(70, 5, Stored["train"]), Array.ConvertAll(Stored["labels"], label => (int)label), 4);
    private static readonly Matrix Test = new(16, 5, Stored["test"]);

    [Theory]
    [InlineData("rbf", "svm", 1000, 1000)]
    [InlineData("rbf", "svm", 0, 1000)]
    [InlineData("rbf", "svm", 0, 16)]
    [InlineData("narrow", "svm(c=1, gamma=0.35, gamma-factor=2)", 1000, 1000)]
    [InlineData("linear", "svm(kernel=linear, c=0.5)", 1000, 1000)]
    [InlineData("linear", "svm(kernel=linear, c=0.5)", 0, 16)]
    public void Svm_decides_and_predicts_the_same_however_much_of_the_kernel_is_cached(string key, string options, int sharedRows, int cachedRows)
    {
        var model = new PairTrainer((Svm)LearnerContractTests.Named(options), Training).Train(sharedRows, cachedRows);
        Blobs.AssertClose(Stored[key], [.. model.Decisions(Test).Data.Where((_, i) => i % 16 / 4 < i % 4)], 5e-3);

        // −1 is a row whose pairs form a cycle: its votes tie, and scikit-learn takes the class that comes first.
        var scores = model.Scores(Test);
        Assert.Equal(Stored[key + "Undefeated"], Blobs.Winners(scores).Select((winner, row) => scores[row, winner] == 0 ? winner : -1f));
    }

    [Fact]
    public void Lda_scores_the_same_but_for_its_confidence() => AssertProportional(Stored["lda"], new Lda().Fit(Training).Scores(Test));

    [Fact]
    public void Mahalanobis_scores_by_the_squared_distance() =>
        AssertProportional(Stored["mahalanobis"], new Mahalanobis().Fit(Training).Scores(Test));

    [Fact]
    public void No_shrinkage_given_means_that_of_Ledoit_and_Wolf()
    {
        var (given, estimated) = (new Lda { Shrinkage = Stored["ledoitWolf"][0] }, new Lda { Shrinkage = null });
        Blobs.AssertClose(given.Fit(Training).Scores(Test).Data, estimated.Fit(Training).Scores(Test).Data, 2e-3);
    }

    [Fact]
    public void Logistic_gives_the_same_probabilities() =>
        Blobs.AssertClose(Stored["logistic"], Softmax.Of(new Logistic { C = 0.5 }.Fit(Training).Scores(Test)).Data, 1e-3);

    private static void AssertProportional(float[] expected, Matrix actual) => Blobs.AssertClose(Normalized(expected), Normalized(actual.Data), 1e-4);

    private static float[] Normalized(float[] scores)
    {
        var centred = scores.Chunk(4).SelectMany(row => row.Select(score => score - row.Average())).ToArray();
        return Array.ConvertAll(centred, score => score / centred.Max());
    }
}
