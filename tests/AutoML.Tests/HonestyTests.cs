using EegMl.Core;
using EegMl.Signals;

namespace EegMl.AutoML.Tests;

public sealed class HonestyTests
{
    [Fact]
    public void Other_test_labels_or_signals_change_neither_the_leaderboard_nor_the_model()
    {
        using var study = new Simulated();
        var other = Path.GetDirectoryName(Simulator.Write(study.Folder["other"],
            new SimulationOptions { People = 4, Runs = 1, Seconds = 20, Channels = 6, RateHz = 100, Seed = 9 }));
        var relabelled = study.Rewrite(rows =>
            rows.FindAll(row => row["session"] == "3").ForEach(row => row["subject"] = row["subject"] == "S01" ? "S02" : "S01"));
        var replaced = study.Rewrite(rows => rows.FindAll(row => row["session"] == "3").ForEach(row => row["path"] = Path.Combine(other, row["path"])));

        var runs = new[] { study.Manifest, relabelled, replaced }.Select(data =>
            study.Settings with { Data = data, Test = "session=3", Trials = 10, Features = [], Learners = ["lda", "svm"] }).ToList();
        var scores = runs.ConvertAll(settings => Simulated.Run(settings).Test.Accuracy);

        Assert.All(runs.Skip(1), run =>
        {
            Assert.Equal(Simulated.Leaderboard(runs[0].Out), Simulated.Leaderboard(run.Out));
            Assert.Equal(File.ReadAllBytes(Path.Combine(runs[0].Out, "model.onnx")), File.ReadAllBytes(Path.Combine(run.Out, "model.onnx")));
        });
        Assert.All(scores.Skip(1), score => Assert.True(score < scores[0]));
    }

    [Theory]
    [InlineData(60, 1, SplitKind.Subject)]
    [InlineData(1, 60, SplitKind.Session)]
    public void Labels_given_to_whole_recordings_at_random_score_at_chance_unless_windows_are_split_at_random(int people, int sessions, SplitKind kind)
    {
        using var study = new Simulated(people, sessions, seconds: 20, channels: 8);
        var coins = Enumerable.Range(0, 60).Select(i => i % 2 == 0 ? "heads" : "tails").ToArray();
        new Random(1).Shuffle(coins);
        var data = study.Rewrite(rows => rows.Zip(coins).ToList().ForEach(pair => pair.First["coin"] = pair.Second));
        var settings = study.Settings with
        {
            Data = data,
            Target = "coin",
            // Hum stays in, since it is what marks one person's simulated sessions.
            Filter = "remove-hum=false",
            Features = ["covariance(form=time-delay, lags=3)"],
            Learners = ["svm(gamma-factor=4)"],
            Folds = 5,
            Audit = true,
        };

        var result = Simulated.Run(settings);

        Assert.Equal(kind, result.Split.Kind);
        Assert.InRange(result.Test.BalancedAccuracy, 0.3, 0.66);
        Assert.InRange(0.5, result.Test.Interval.Low - 0.02, result.Test.Interval.High + 0.02);
        Assert.InRange(result.RandomSplitBalancedAccuracy.Value, 0.85, 1);
    }

    [Theory]
    [InlineData("session=3", "test")]
    [InlineData("session=2", "validation")]
    public void A_copy_across_a_split_is_refused_with_both_names(string test, string side)
    {
        using var study = new Simulated();
        string original = null;
        var data = study.Rewrite(rows =>
        {
            original = rows[0]["path"];
            File.Copy(study.Folder[$"data/{original}"], study.Folder["data/renamed.edf"]);
            rows.First(row => row["session"] == "3")["path"] = "renamed.edf";
        });

        var error = Assert.Throws<BadInputException>(() => Simulated.Run(study.Settings with { Data = data, Test = test }));

        Assert.All([Path.GetFileName(original), "renamed.edf", side], word => Assert.Contains(word, error.Message, StringComparison.Ordinal));
    }

    [Fact]
    public void A_random_split_is_labelled_optimistic()
    {
        using var study = new Simulated();

        var split = Simulated.Run(study.Settings with { Split = SplitKind.Random }).Split;

        Assert.True(split.Optimistic);
        Assert.Contains("optimistic", split.Reason, StringComparison.Ordinal);
    }
}
