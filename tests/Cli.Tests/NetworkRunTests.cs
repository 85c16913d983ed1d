using System.Text.Json;
using EegMl.AutoML;
using EegMl.Core;
using EegMl.Features;
using EegMl.Networks;
using EegMl.Signals;
using Microsoft.ML;

namespace EegMl.Cli.Tests;

/// <summary>Networks in whole runs, on simulated people.</summary>
public sealed class NetworkRunTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("shallow(epochs=8, width=0.25)")]
    [InlineData("shallow(epochs=8, width=0.25)+welch")]
    public void An_embedding_is_a_feature_for_a_classical_learner_and_its_model_predicts(string features)
    {
        var leaderboard = Run("--features", features, "--learners", "lda", "--trials", "1");

        Assert.Matches("shallow.*> lda", Assert.Single(leaderboard));
        Eegml.Call("predict", folder["run/model.zip"], Directory.EnumerateFiles(folder["data"], "*.edf", SearchOption.AllDirectories).First()).Succeeded();
    }

    [Fact]
    public void A_network_that_only_equals_a_classical_trial_does_not_win()
    {
        using var study = new Simulated();
        var catalog = new StageCatalog(NetworkCatalog.All);
        using var plan = new RunPlan(new RunSetup(study.Settings, catalog), _ => { });
        var evaluator = new TrialEvaluator(plan.Fitter(0), plan.Task, _ => { }) { Objective = new Indifferent() };

        var ranked = Trial.Rank(new[] { "shallow(epochs=1, width=0.25)", "welch > lda" }
            .Select((text, i) => evaluator.Run(new PlannedTrial(Pipeline.Parse(text, catalog))) with { Number = i + 1 }));

        Assert.Equal([(2, 0.5), (1, 0.5 + (1 / Math.Sqrt(60)))], ranked.Select(trial => (trial.Number, trial.Loss.Value)));
    }

    [Fact]
    public void A_search_tunes_networks_beside_classical_learners()
    {
        var leaderboard = Run("--features", "welch", "--learners", "lda,shallow(epochs=8, width=0.25),cnn-gru(epochs=2, width=0.25)", "--trials", "20");

        Assert.All(["> lda", "shallow", "cnn-gru"], name => Assert.Contains(leaderboard, row => row.Contains(name, StringComparison.Ordinal)));
        Assert.Matches("learning-rate|weight-decay|batch-size", string.Concat(leaderboard));
    }

    [Fact]
    public void Networks_join_the_ensemble_and_training_them_side_by_side_changes_nothing()
    {
        using var study = new Simulated(seconds: 20);
        var runs = Array.ConvertAll([1, 2], threads =>
        {
            var settings = study.Settings with { Learners = ["spdnet(lags=2, epochs=2)", "shallow(epochs=4, width=0.25)", "lda"], Trials = 8, Threads = threads };
            var result = new MLContext().Eeg().CreateExperiment(settings).WithNetworks(NetworkCatalog.All).Run();
            return (result.Winner, Leaderboard: Simulated.Leaderboard(settings.Out), Predictions: File.ReadAllText(Path.Combine(settings.Out, "predictions.csv")));
        });

        Assert.Equal([false, true], runs[0].Winner.Members.Select(member => member.TrainingSeconds is not null).Distinct().Order());
        Assert.Equal(runs[0].Leaderboard, runs[1].Leaderboard);
        Assert.Equal(runs[0].Predictions, runs[1].Predictions);
    }

    [Fact]
    public void A_network_follows_the_window_loader_and_the_filter_with_every_column_at_its_default()
    {
        using var study = new Simulated(people: 3, sessions: 1);
        var ml = new MLContext(0);
        var windows = ml.Data.LoadEegWindows(Dataset.Open(study.Manifest), new WindowOptions { MarginFor = new Preprocessing() });
        var pipeline = ml.Transforms.Eeg().Preprocess(windows.Shape)
            .Append(ml.Transforms.Conversion.MapValueToKey("Label"))
            .Append(ml.MulticlassClassification.Trainers.EegNetwork(new Shallow { Epochs = 8, Width = 0.25 }, windows.Shape));

        using var model = pipeline.Fit(windows);

        Assert.InRange(ml.MulticlassClassification.Evaluate(model.Transform(windows)).MacroAccuracy, 0.8, 1);
    }

    private string[] Run(params string[] options)
    {
        var data = Simulator.Write(folder["data"], new SimulationOptions { People = 3, Sessions = 1, Runs = 3, Seconds = 30, Channels = 4 });
        Eegml.Call(["run", data, "--out", folder["run"], "--audit", "false", .. options]).Succeeded();

        using var result = JsonDocument.Parse(File.ReadAllText(folder["run/result.json"]));
        Assert.InRange(result.RootElement.GetProperty("test").GetProperty("balancedAccuracy").GetDouble(), 0.8, 1);
        return File.ReadAllLines(folder["run/leaderboard.csv"])[1..];
    }

    private sealed class Indifferent : Objective
    {
        public override bool AllowsEnsembles => false;

        public override FoldScores Observe(FittedPipeline fitted, Fold fold) => new(new Matrix(1, 1), [0]);

        public override ValidationScore Assess(IReadOnlyList<FoldScores> folds) => new(1, 0.5, 1);
    }
}
