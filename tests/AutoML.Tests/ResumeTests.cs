using EegMl.Core;
using EegMl.Signals;
using Microsoft.ML;

namespace EegMl.AutoML.Tests;

/// <summary>Comparisons and electrode searches go on from their journals. A search's is in <see cref="SearchTests"/>.</summary>
public sealed class ResumeTests : IDisposable
{
    private readonly Simulated study = new(seconds: 16);

    private ExperimentSettings Comparison => study.Settings with
    {
        Features = ["bandpower", "moments", "covariance"],
        Learners = ["lda", "mahalanobis"],
        Trials = 2,
        Threads = 1,
    };

    public void Dispose() => study.Dispose();

    [Fact]
    public void An_interrupted_comparison_runs_only_what_is_missing_and_ends_as_an_unbroken_one()
    {
        var (whole, broken) = (Comparison, Comparison);
        var expected = Experiment(whole).Compare();
        using var cancellation = new CancellationTokenSource();
        var interrupted = Experiment(broken).Compare(CancelAfter(5, cancellation), cancellation.Token);
        var ran = new List<int?>();

        var resumed = Experiment(broken with { Resume = true }).Compare(new ProgressListener(news => ran.Add(news.Trial?.Number)));

        Assert.Equal((true, false), (interrupted.Interrupted, resumed.Interrupted));
        Assert.Equal(Enumerable.Range(6, expected.Leaderboard.Count - 5), ran.OfType<int>());
        Assert.Equal(Simulated.Leaderboard(whole.Out), Simulated.Leaderboard(broken.Out));
        Assert.Equal(Cells(expected), Cells(resumed));

        static IEnumerable<(int?, double?)> Cells(RunResult result) =>
            result.Comparison.Cells.Select(cell => (cell.Trial, cell.BalancedAccuracy));
    }

    [Fact]
    public void A_comparison_goes_on_only_as_a_comparison_and_with_the_same_time()
    {
        var settings = Comparison with { Trials = 1 };
        Experiment(settings).Compare();
        var again = settings with { Resume = true };

        Assert.Contains("compare --resume", Assert.Throws<BadInputException>(() => Experiment(again).Run()).Message);
        Assert.Contains("--time 1m", Assert.Throws<BadInputException>(() =>
            Experiment(again with { Time = TimeSpan.FromMinutes(1) }).Compare()).Message);
    }

    [Fact]
    public void An_interrupted_electrode_search_validates_no_set_twice()
    {
        ExperimentSettings Settings() => study.Settings with { Features = [], Learners = [], Trials = null, Threads = 1 };
        var (whole, broken) = (Settings(), Settings());
        var expected = Experiment(whole).FindElectrodes(2);
        using var cancellation = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Experiment(broken).FindElectrodes(2, null, CancelAfter(5, cancellation), cancellation.Token));

        var resumed = Experiment(broken with { Resume = true }).FindElectrodes(2);

        Assert.Equal(expected.Cells.Select(cell => cell.Name), resumed.Cells.Select(cell => cell.Name));
        Assert.Equal(Sets(whole), Sets(broken));

        static IEnumerable<string> Sets(ExperimentSettings settings) =>
            new StudyFolder(settings.Out).ElectrodeSearch.ReadTrials().Select(trial => trial.Pipeline);
    }

    [Fact]
    public void A_comparison_of_verifiers_gives_each_cell_its_equal_error_rate()
    {
        using var people = new Simulated(people: 8, sessions: 2, seconds: 16);
        var settings = people.Settings with { Features = ["bandpower", "covariance"], Test = "subject=S06..S08", Enroll = "session=1" };

        var result = Experiment(settings).Compare();

        Assert.All(result.Comparison.Cells, cell => Assert.InRange(cell.Eer.Value, 0, 0.6));
        Assert.Equal(result.Test.Eer, result.Comparison.Cells.Single(cell => cell.Trial == result.Winner.Number).Eer);
        Assert.Equal(2, CsvOutput.Read(Path.Combine(settings.Out, "comparison.csv")).Count(row => row["eer"] != ""));
    }

    private static Experiment Experiment(ExperimentSettings settings) => new MLContext().Eeg().CreateExperiment(settings);

    private static ProgressListener CancelAfter(int trial, CancellationTokenSource cancellation) => new(news =>
    {
        if (news.Trial?.Number == trial)
        {
            cancellation.Cancel();
        }
    });
}
