using EegMl.Signals;
using Microsoft.ML;

namespace EegMl.AutoML.Tests;

public class ComparisonTests
{
    private static readonly ComparisonCell Handcrafted = new("welch", "lda", deep: false) { BalancedAccuracy = 0.9 };
    private static readonly ComparisonCell Deep = new("shallow", "svm", deep: true) { BalancedAccuracy = 0.8 };

    [Theory]
    [InlineData(-0.1, 0.01, 20, "Handcrafted features beat deep ones.")]
    [InlineData(0.1, 0.01, 20, "Deep features beat handcrafted ones.")]
    [InlineData(-0.1, 0.2, 20, "No clear difference")]
    [InlineData(-0.1, 0.25, 3, "3 people are too few")]
    public void The_verdict_says_no_more_than_the_test(double mean, double p, int people, string expected)
    {
        var difference = new Difference(mean, 0.05, p, "people", people);
        Assert.Contains(expected, ComparisonVerdict.Of(Handcrafted, Deep, difference));
        Assert.DoesNotContain("undertrained", ComparisonVerdict.Of(Handcrafted, Deep, difference));
        Assert.Contains("shallow is undertrained", ComparisonVerdict.Of(Handcrafted, Deep with { Undertrained = true }, difference));
    }

    [Fact]
    public void Choices_depend_neither_on_the_test_set_nor_on_the_threads()
    {
        using var folder = new TempFolder();
        var settings = new ExperimentSettings
        {
            Data = Simulator.Write(folder["data"], new SimulationOptions { People = 4, Seconds = 16, Channels = 4 }),
            Train = "session=1",
            Features = ["bandpower", "moments", "covariance"],
            Learners = ["lda", "mahalanobis"],
            Trials = 2,
        };
        var first = Compare(settings with { Test = "session=2", Threads = 1, Out = folder["a"] });
        var second = Compare(settings with { Test = "session=3", Threads = 3, Out = folder["b"] });
        var cells = first.Comparison.Cells;
        Assert.Equal(6, CsvOutput.Read(folder["a/comparison.csv"]).Count);
        Assert.Equal(cells.Select(cell => (cell.Trial, cell.Pipeline, cell.Loss)),
            second.Comparison.Cells.Select(cell => (cell.Trial, cell.Pipeline, cell.Loss)));
        Assert.All(cells, cell => Assert.True(cell is { BalancedAccuracy: >= 0, TrainingSeconds: >= 0, Bytes: > 0, ScoringMilliseconds: > 0 }));
        var winner = cells.MinBy(cell => cell.Loss);
        Assert.Equal((first.Winner.Number, first.Test.BalancedAccuracy), (winner.Trial.Value, winner.BalancedAccuracy.Value));
        Assert.Equal(first.Winner.Number, first.Model.OnnxTrial);
        Assert.Contains("no network", first.Comparison.Verdict);
    }

    [Fact]
    public void With_folds_every_cell_is_scored_on_all_of_them()
    {
        using var folder = new TempFolder();
        var data = Simulator.Write(folder["data"], new SimulationOptions { People = 2, Seconds = 16, Channels = 4 });
        var result = Compare(
            new ExperimentSettings { Data = data, Out = folder["run"], Folds = 3, Features = ["bandpower", "moments"], Learners = ["lda"], Trials = 1 });
        var gap = result.Comparison.Cells.Select(cell => cell.LessWinner).OfType<Difference>().Single();
        Assert.Equal(("folds", 3), (gap.Unit, gap.Units));
    }

    private static RunResult Compare(ExperimentSettings settings) =>
        new MLContext().Eeg().CreateExperiment(settings).Compare(cancellationToken: TestContext.Current.CancellationToken);
}
