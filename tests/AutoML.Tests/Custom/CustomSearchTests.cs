using CustomStages;
using EegMl.Core;
using EegMl.Features;
using EegMl.Scoring;
using EegMl.Signals;
using Microsoft.ML;

namespace EegMl.AutoML.Tests;

/// <summary>A user's own stages in an experiment.</summary>
public sealed class CustomSearchTests : IDisposable
{
    private readonly Simulated study = new(seconds: 20);

    public void Dispose() => study.Dispose();

    [Fact]
    public void Given_stages_are_tried_first_beside_the_usual_ones()
    {
        var result = With(study.Settings with { Features = [], Learners = [], Trials = 4 }).Run();

        string[] tried = [.. result.Leaderboard.OrderBy(trial => trial.Number).Select(trial => trial.Pipeline)];
        Assert.Contains("line-length > lda", tried[0]);
        Assert.EndsWith("> nearest-recording", tried[1]);
        Assert.DoesNotMatch("line-length|nearest-recording", tried[2]);
        Assert.DoesNotContain(result.Leaderboard, trial => trial.Status == TrialStatus.Failed);
    }

    [Fact]
    public void Their_free_options_are_tuned_and_those_that_were_set_stay()
    {
        var settings = study.Settings with { Features = ["line-length"], Learners = ["nearest-recording(cosine=true)"], Trials = 8 };

        var tried = With(settings).Run().Leaderboard.SelectMany(trial => trial.Members)
            .Select(member => member.Pipeline).ToList();

        Assert.Contains(tried, pipeline => !pipeline.Contains("lag=1", StringComparison.Ordinal));
        Assert.All(tried, pipeline => Assert.Contains("cosine=true", pipeline));
    }

    [Fact]
    public void A_stage_that_the_lists_leave_out_is_named_in_a_note() =>
        Assert.Contains(With(study.Settings).Run().Notes, note => note.StartsWith("line-length was given", StringComparison.Ordinal));

    [Theory]
    [InlineData("line-length(lag=2) > mean-difference", true)]
    [InlineData("line-length + class-distance + bandpower > nearest-recording", false)]
    public void The_saved_model_repeats_the_runs_predictions(string pipeline, bool hasGraph)
    {
        var settings = Listing(pipeline) with { Test = "session=3" };

        With(settings).WithStages(new CustomStageTests.ClassDistance(), new CustomStageTests.MeanDifference()).Run();

        using var model = EegModel.Load(Path.Combine(settings.Out, "model.zip"));
        var repeated = Directory.GetFiles(study.Folder["data"], "*session3*.edf", SearchOption.AllDirectories).Order()
            .SelectMany(file => model.Predict(RecordingFile.Read(file)).Windows).Select(window => window.Class);
        Assert.Equal(
            CsvOutput.Read(Path.Combine(settings.Out, "predictions.csv")).Select(row => row["predicted"]), repeated);
        Assert.Equal(hasGraph, File.Exists(Path.Combine(settings.Out, "model.onnx")));
    }

    [Fact]
    public void No_fit_sees_a_test_window_and_each_knows_its_people()
    {
        Witness.Seen.Clear();

        With(Listing("witness > lda") with { Test = "session=3" }).WithStages(new Witness()).Run();

        Assert.Equal(["1", "2"], Witness.Seen.Select(origin => origin.Session).Distinct().Order());
        Assert.Equal(4, Witness.Seen.DistinctBy(origin => origin.Subject).Count());
        Assert.Equal(8, Witness.Seen.DistinctBy(origin => origin.Recording).Count());
    }

    [Fact]
    public void A_run_resumes_with_the_same_stages_and_says_so_without_them()
    {
        var settings = study.Settings with { Features = [], Learners = [], Trials = 2 };
        With(settings).Run();
        var more = settings with { Trials = 3, Resume = true };

        var error = Assert.Throws<BadInputException>(() => Simulated.Run(more));

        Assert.Contains("line-length, nearest-recording, which this program does not have", error.Message);
        Assert.Equal(3, With(more).Run().Leaderboard.Count(trial => trial.Members.Count == 1));
    }

    [Fact]
    public void A_comparison_gives_them_a_row_and_a_column()
    {
        var result = With(study.Settings with { Features = ["line-length"], Learners = [] }).Compare();

        Assert.Contains(result.Comparison.Cells, cell => cell is { Features: "line-length", Learner: "nearest-recording", Trial: not null });
    }

    [Fact]
    public void Slurm_is_refused_before_anything_is_written()
    {
        var settings = study.Settings with { Executor = Executor.Slurm };

        var error = Assert.Throws<BadInputException>(() => With(settings).Run());

        Assert.Contains("does not have your own line-length, nearest-recording", error.Message);
        Assert.False(Directory.Exists(settings.Out));
    }

    [Fact]
    public void A_study_on_Slurm_is_refused_too()
    {
        var file = study.Folder.Write("data/study.yaml", "data: manifest.csv\nvary:\n  window: [1, 2]\n");
        var settings = ExperimentSettings.Load(file) with { Executor = Executor.Slurm, Out = study.Folder["cells"] };

        Assert.Contains(
            "your own line-length", Assert.Throws<BadInputException>(() => With(settings).RunStudy()).Message);
    }

    [Fact]
    public void A_typed_list_may_hold_them()
    {
        var experiment = new MLContext().Eeg().CreateExperiment(study.Settings)
            .WithFeatures(new LineLength { Lag = 2 }).WithLearners(new NearestRecording());

        Assert.EndsWith("line-length(lag=2) > nearest-recording", experiment.Run().Winner.Pipeline);
    }

    [Fact]
    public void A_stage_cannot_take_the_name_of_one_of_EegMls() => Assert.Contains(
        "another name", Assert.Throws<BadInputException>(() => With(study.Settings).WithStages(new Welch())).Message);

    private static Experiment With(ExperimentSettings settings) =>
        new MLContext().Eeg().CreateExperiment(settings).WithStages(new LineLength(), new NearestRecording());

    private ExperimentSettings Listing(string pipeline) =>
        study.Settings with { Features = [], Learners = [], Pipelines = [pipeline] };

    internal sealed record Welch : CustomFeature
    {
        public override IEnumerable<string> SlotNames(WindowShape shape) => ["first"];

        public override void Compute(SignalWindow window, Span<float> features) => features[0] = window[0][0];
    }

    internal sealed record Witness : CustomFeature<int>
    {
        public static System.Collections.Concurrent.ConcurrentBag<WindowOrigin> Seen { get; } = [];

        public override int Fit(TrainingWindows training)
        {
            training.Origins.ToList().ForEach(Seen.Add);
            return 0;
        }

        public override IEnumerable<string> SlotNames(int state, WindowShape shape) => shape.Channels;

        public override void Compute(int state, SignalWindow window, Span<float> features) =>
            window.Values[..features.Length].CopyTo(features);
    }
}
