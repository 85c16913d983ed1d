using EegMl.Core;
using EegMl.Scoring;
using EegMl.Signals;

namespace EegMl.AutoML.Tests;

public sealed class WholeTrialTests : IDisposable
{
    private readonly Simulated study = new(people: 2, sessions: 1, seconds: 120, channels: 2);

    private ExperimentSettings Tiled =>
        study.Settings with { Events = ["left", "right"], WindowSeconds = 1, StepSeconds = 0.5, GapSeconds = 0 };

    [Theory]
    [InlineData(SplitKind.Block, 1)]
    [InlineData(SplitKind.Block, 3)]
    [InlineData(SplitKind.Random, 1)]
    [InlineData(SplitKind.Random, 4)]
    public void No_test_validation_or_inner_fold_parts_a_trial(SplitKind kind, int folds)
    {
        var settings = Tiled with { Target = "event", Split = kind, Folds = folds };
        using var plan = Simulated.Plan(settings);
        var fitter = plan.Fitter(0);

        Assert.All(plan.Protocol.Split.Folds, fold => AssertWhole(fold.Table, new Fold(fold.Training, fold.Test)));
        Assert.All(fitter.Validation.Folds, fold =>
        {
            AssertWhole(fitter.Training, fold);
            AssertWhole(fitter.Training.Take(
                fold.Training), ValidationSplit.Inner(fitter.Training, fold.Training, kind, settings));
        });
    }

    [Theory]
    [InlineData(SplitKind.Rotating)]
    [InlineData(SplitKind.RotatingOverlapped)]
    public void A_rotation_moves_by_whole_trials(SplitKind kind)
    {
        var settings = Tiled with { Split = kind };
        using var corpus = new Corpus(settings, _ => { });

        Assert.All(Rotation.Split(corpus.Windows, settings).Folds, fold =>
        {
            AssertWhole(fold.Table, new Fold(fold.Training, fold.Test));
            AssertWhole(fold.Table.Take(fold.Training), Rotation.Inner(fold.Table, fold.Training, settings));
        });
    }

    [Fact]
    public void A_saved_model_cuts_as_its_run_did()
    {
        var settings = Tiled with { Target = "event" };
        Simulated.Run(settings);
        using var corpus = new Corpus(settings, _ => { });
        using var model = EegModel.Load(Path.Combine(settings.Out, "model.onnx"));

        var windows = model.Predict(RecordingFile.Read(corpus.Sources[0].Entry.Path)).Windows;

        var rows = corpus.Windows.Rows.Where(row => row.Source == corpus.Sources[0]);
        Assert.True(model.Info.ThroughEvents);
        Assert.Equal(
            rows.Select(row => (row.Start / 128.0, row.Event)), windows.Select(own => (own.StartSeconds, own.Event)));
    }

    [Fact]
    public void A_run_that_was_stored_without_rules_goes_on_with_its_own_windows()
    {
        var settings = Tiled with { Target = "event" };
        Simulated.Run(settings with { CutsWithoutRules = true });
        var before = File.ReadAllLines(Path.Combine(settings.Out, "predictions.csv")).Length;

        Simulated.Run(settings with { Resume = true, Trials = 2 });

        using var model = EegModel.Load(Path.Combine(settings.Out, "model.onnx"));
        Assert.False(model.Info.ThroughEvents);
        Assert.Equal(before, File.ReadAllLines(Path.Combine(settings.Out, "predictions.csv")).Length);
    }

    public void Dispose() => study.Dispose();

    // The trials are found from the annotations, and not from what the windows say of themselves.
    private static void AssertWhole(WindowTable table, Fold fold)
    {
        (Source, double) Trial(int row) => (table.Rows[row].Source,
            table.Rows[row].Source.Summary.Events.Last(
                item => item.OnsetSeconds <= table.StartSeconds(row) + 1e-3).OnsetSeconds);

        Assert.True(fold.Validation.Length > fold.Validation.Select(Trial).Distinct().Count());
        Assert.Empty(fold.Training.Select(Trial).Intersect(fold.Validation.Select(Trial)));
    }
}
