using EegMl.Core;

namespace EegMl.Trainers.Tests;

/// <summary>What every learner of the registry promises.</summary>
public class LearnerContractTests
{
    private static readonly WindowShape Shape = new(["O1", "O2"], 160, 320);

    public static TheoryData<string> Names => [.. LearnerRegistry.All.Select(learner => learner.Name), "svm(kernel=linear, c=0.1)", "lda(shrinkage=none)"];

    [Theory]
    [MemberData(nameof(Names))]
    public void It_learns_and_its_graph_agrees(string name)
    {
        foreach (var counts in new int[][] { [40, 40], [40, 25, 30, 35] })
        {
            var (training, test) = (Blobs.Make(counts), Blobs.Make(counts, seed: 2));
            var model = Named(name).Fit(training);
            Assert.InRange(Blobs.Accuracy(model, test), 0.93, 1);
            Assert.InRange(Blobs.LogLoss(model, test), 0, 0.3);
            Assert.Equal(Blobs.Make(counts).Features.Data, training.Features.Data);
            Assert.Equal(0, model.Scores(new Matrix(0, 8)).Rows);
            Blobs.AssertGraphAgrees(model, test.Features);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void It_is_not_sure_of_itself_on_noise(string name)
    {
        var model = Named(name).Fit(Blobs.Make([40, 40], columns: 100, apart: 0));
        Assert.InRange(Blobs.LogLoss(model, Blobs.Make([100, 100], columns: 100, apart: 0, seed: 2)), 0.6, 1.5);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_rare_class_weighs_as_much_as_a_common_one(string name)
    {
        // The rows cannot be told apart, so only the weights decide.
        var model = Named(name).Fit(Blobs.Of(new Matrix(60, 2), [.. Enumerable.Range(0, 60).Select(row => row < 10 ? 0 : 1)], 2));
        Blobs.AssertClose([0.5f, 0.5f], Softmax.Of(model.Scores(new Matrix(1, 2))).Data, 0.02);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Classes_with_no_rows_or_one_row_work(string name)
    {
        foreach (var counts in new int[][] { [0, 20, 1, 0, 20], [1, 1, 0], [0, 5] })
        {
            var model = Named(name).Fit(Blobs.Make(counts));
            var rows = Blobs.Make([.. counts.Select(_ => 4)], seed: 2).Features;
            var scores = model.Scores(rows);
            Assert.All(scores.Data.Concat(model.Embed(rows).Data), value => Assert.True(float.IsFinite(value)));
            Assert.All(Softmax.Of(scores, temperature: 100).Data.Where((_, i) => counts[i % counts.Length] == 0), absent => Assert.InRange(absent, 0, 1e-9));
            Blobs.AssertGraphAgrees(model, rows);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_column_that_was_constant_in_training_is_ignored(string name)
    {
        var (training, test) = (Blobs.Make([20, 20, 20]), Blobs.Make([5, 5, 5], seed: 2).Features);
        Enumerable.Range(0, 60).ToList().ForEach(row => training.Features[row, 3] = -27.6f);
        var model = Named(name).Fit(training);
        var before = model.Scores(test);
        Enumerable.Range(0, 15).ToList().ForEach(row => test[row, 3] = 1e6f);
        Assert.Equal(before.Data, model.Scores(test).Data);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_thread_count_changes_nothing(string name)
    {
        var training = Blobs.Make([30, 30, 30], apart: 0.7);
        var scores = new[] { 1, 3 }.Select(threads =>
        {
            using var limit = Workers.Use(threads, default);
            return Named(name).Fit(training).Scores(training.Features).Data;
        }).ToList();
        Assert.Equal(scores[0], scores[1]);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Cancellation_and_NaN_stop_it(string name)
    {
        var training = Blobs.Make([10, 10]);
        using (Workers.Use(1, new CancellationToken(canceled: true)))
        {
            Assert.ThrowsAny<OperationCanceledException>(() => Named(name).Fit(training));
        }

        training.Features[4, 3] = float.NaN;
        Assert.Contains("E1/f1", Assert.Throws<BadInputException>(() => Named(name).Fit(training)).Message);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_ends_of_its_search_space_fit_and_survive_being_written_as_text(string name)
    {
        var (learner, training) = (Named(name), Blobs.Make([12, 12]));
        Assert.InRange(learner.Cost(100, 10, 2), 1e-6, learner.Cost(3000, 2000, 100));
        foreach (var end in new Index[] { 0, ^1 })
        {
            var varied = learner.Space(Shape).Aggregate(learner, (stage, dimension) => StageText.With(stage, dimension.Property, dimension.Values[end]));
            Assert.Equal(varied.ToString(), Named(varied.ToString()).ToString());
            Assert.InRange(Blobs.Accuracy(varied.Fit(training), training), 0.9, 1);
        }
    }

    [Theory]
    [InlineData("lda(shrinkage=1.5)")]
    [InlineData("mahalanobis(shrinkage=-1)")]
    [InlineData("svm(c=0)")]
    [InlineData("svm(gamma=-2)")]
    [InlineData("logistic(c=-1)")]
    [InlineData("logistic(iterations=0)")]
    [InlineData("fasttree(leaves=1)")]
    [InlineData("lightgbm(feature-fraction=2)")]
    public void A_bad_option_is_refused_by_name(string name) =>
        Assert.StartsWith(name + ": ", Assert.Throws<BadInputException>(() => Named(name).Fit(Blobs.Make([5, 5]))).Message);

    internal static Learner Named(string text)
    {
        var learner = StageText.Parse(text, LearnerRegistry.All, "learner").Stage;
        Assert.SkipWhen(learner.Unavailable is not null, learner.Unavailable ?? "");
        return learner;
    }
}
