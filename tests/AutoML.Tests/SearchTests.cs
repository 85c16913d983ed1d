using EegMl.Scoring;
using Microsoft.ML;

namespace EegMl.AutoML.Tests;

public sealed class SearchTests(SearchTests.Unbroken unbroken) : IClassFixture<SearchTests.Unbroken>, IDisposable
{
    private readonly Simulated study = new();

    private ExperimentSettings Open => OpenSearch(study);

    private static ExperimentSettings OpenSearch(Simulated data) =>
        data.Settings with { Features = [], Learners = ["lda", "svm", "logistic"], Trials = 16 };

    public void Dispose() => study.Dispose();

    [Fact]
    public void The_threads_do_not_change_the_leaderboard()
    {
        var alone = Open with { Threads = 1 };
        Simulated.Run(alone);

        Assert.Equal(16, unbroken.Leaderboard.Length);
        Assert.Equal(unbroken.Leaderboard, Simulated.Leaderboard(alone.Out));
    }

    [Fact]
    public void A_trial_is_expected_to_cost_only_what_earlier_trials_have_not_computed()
    {
        using var plan = Simulated.Plan(study.Settings);
        var context = plan.Context(0, new Deadline(null), new RunLog(null), claim: null);
        var budget = new SearchBudget(context, context.Deadline);
        Pipeline Parse(string text) => Pipeline.Parse(text, context.Catalog);
        double CostAfter(string earlier) => budget.EstimatedAfter([Parse(earlier)])(Parse("welch > lda"));

        Assert.True(CostAfter("welch > svm") < CostAfter("hjorth > lda"));
        Assert.True(CostAfter("hjorth > lda") < CostAfter("filter(high-hz=30) > welch > lda"));
    }

    [Fact]
    public void The_seed_changes_the_leaderboard()
    {
        var other = Open with { Seed = 1 };
        Simulated.Run(other);

        Assert.NotEqual(unbroken.Leaderboard, Simulated.Leaderboard(other.Out));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(15)]
    public void A_cancelled_search_keeps_its_best_model_and_resumes_to_the_same_leaderboard(int after)
    {
        var broken = Open;
        using var cancellation = new CancellationTokenSource();

        var first = new MLContext().Eeg().CreateExperiment(broken)
            .Run(new ProgressListener(news => { if (news.Trial?.Number == after) { cancellation.Cancel(); } }), cancellation.Token);
        EegModel.Load(Path.Combine(broken.Out, "model.zip")).Dispose();
        var second = Simulated.Run(broken with { Resume = true });

        Assert.Equal((true, false), (first.Interrupted, second.Interrupted));
        Assert.Contains(first.Notes, note => note.EndsWith("The run was interrupted.", StringComparison.Ordinal));
        Assert.Equal(unbroken.Leaderboard, Simulated.Leaderboard(broken.Out));
    }

    [Fact]
    public void A_trial_that_fails_is_recorded_and_the_search_goes_on()
    {
        var settings = study.Settings with { Features = [], Learners = [], Trials = null, Pipelines = ["welch > lda(shrinkage=7)", "welch > lda"] };

        var result = Simulated.Run(settings);

        Assert.Equal(2, result.Winner.Number);
        Assert.Matches("failed.*shrinkage must be", Simulated.Leaderboard(settings.Out)[1]);
    }

    [Fact]
    public void Named_stages_are_all_tried_and_their_written_options_stay_fixed()
    {
        var settings =
            study.Settings with { Features = ["moments", "welch(high-hz=30)"], Learners = ["mahalanobis", "svm(c=3)"], Filter = "low-hz=2", Trials = 12 };
        Simulated.Run(settings);

        var pipelines = new RunFolder(settings.Out).ReadTrials().Where(trial => trial.Members.Count == 1)
            .Select(trial => Pipeline.Parse(trial.Members[0].Pipeline, new([]))).ToList();
        var stages = pipelines.SelectMany(pipeline => pipeline.Stages).ToList();

        Assert.Equal(["filter", "mahalanobis", "moments", "svm", "welch"], stages.Select(stage => stage.Name).Distinct().Order());
        Assert.All(stages.OfType<Features.Welch>(), welch => Assert.Equal(30, welch.HighHz));
        Assert.All(stages.OfType<Trainers.Svm>(), svm => Assert.Equal(3, svm.C));
        Assert.All(pipelines, pipeline => Assert.Equal("filter(low-hz=2, remove-hum=true)", pipeline.Filter.ToString()));
        Assert.Equal(pipelines.Count, pipelines.Select(pipeline => pipeline.ToString()).Distinct().Count());
    }

    [Fact]
    public void Under_weak_validation_a_later_trial_must_be_clearly_better()
    {
        double[] Losses(ExperimentSettings settings)
        {
            Simulated.Run(settings);
            return [.. new RunFolder(settings.Out).ReadTrials().Select(trial => trial.Loss.Value)];
        }

        var searched = study.Settings with { Where = "session=1,2", Test = "session=2", Features = ["moments", "bandpower"], Trials = 2 };
        var losses = Losses(searched);
        var same = new RunFolder(searched.Out).ReadTrials().Select(trial => trial.Pipeline).ToList();
        var plain = Losses(searched with { Out = study.Settings.Out, Features = [], Learners = [], Pipelines = same });

        Assert.Equal(plain[0], losses[0]);
        Assert.Equal(plain[1] * (1 + (0.05 * Math.Log(2))), losses[1], 1e-9);
    }

    [Theory]
    [InlineData(0.2, 1)]
    [InlineData(0.05, 2)]
    public void A_network_meets_classical_trials_on_the_fold_that_it_was_validated_on(double networkLoss, int winner)
    {
        var classical = new Trial { Number = 1, Pipeline = "", Status = TrialStatus.Done, Loss = 0.5, FirstFoldLoss = 0.1 };
        var network = classical with { Number = 2, Loss = networkLoss, FirstFoldLoss = networkLoss, Curve = [] };

        Assert.Equal(winner, Trial.Rank([classical, network])[0].Number);
    }

    [Fact]
    public void One_channel_is_enough() =>
        Assert.Equal(1, Simulated.Run(study.Settings with { Channels = ["O1"], Features = [], Learners = [] }).Winner.Number);

    [Theory]
    [InlineData(null, true)]
    [InlineData("low-hz=2", true)]
    [InlineData("remove-hum=false", false)]
    public void Every_search_removes_hum_unless_it_is_told_not_to(string filter, bool removed)
    {
        using var twice = new Simulated(runsEach: 2, seconds: 12, channels: 2);

        var result = Simulated.Run(twice.Settings with { Test = "run=2", Filter = filter, Features = [], Trials = 7 });

        var pipelines = result.Leaderboard.SelectMany(trial => trial.Members).Select(member => Pipeline.Parse(member.Pipeline, new([])));
        Assert.All(pipelines, pipeline => Assert.Equal(removed, pipeline.Filter.RemoveHum));
        Assert.Equal(!removed, result.Notes.Any(note => note.StartsWith("Mains hum is left in", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("high-hz=45", true)]
    [InlineData("high-hz=30, design=butterworth", true)]
    [InlineData("high-hz=30", false)]
    [InlineData("notch-hz=50", false)]
    public void Hum_is_said_to_be_left_in_only_where_the_filter_passes_it(string filter, bool isSaid)
    {
        var notes = new List<string>();

        Filters.NoteHumLeftIn(Filters.Given(new ExperimentSettings { Filter = filter }), notes.Add);

        Assert.Equal(isSaid, notes.Count > 0);
    }

    [Fact]
    public void An_exact_pipeline_keeps_its_hum() => Assert.Equal(
        "welch > lda",
        Simulated.Run(study.Settings with { Features = [], Learners = [], Pipelines = ["welch > lda"] }).Winner.Pipeline);

    /// <summary>One search on two threads, which several tests compare theirs with.</summary>
    public sealed class Unbroken
    {
        public Unbroken()
        {
            using var data = new Simulated();
            var settings = OpenSearch(data) with { Threads = 2 };
            Simulated.Run(settings);
            Leaderboard = Simulated.Leaderboard(settings.Out);
        }

        public string[] Leaderboard { get; }
    }
}
