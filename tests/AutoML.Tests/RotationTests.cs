using EegMl.Core;
using EegMl.Scoring;
using EegMl.Signals;
using Microsoft.ML;

namespace EegMl.AutoML.Tests;

public sealed class RotationTests : IDisposable
{
    private const string Stepwise = "bumps(selection=overall) > fusion(stepwise=true)";
    private readonly TempFolder folder = new();
    private readonly ExperimentSettings paper;

    /// <summary>Three people with 59 s each, which makes the paper's 45 frames. Each has an alpha rhythm of their own.</summary>
    public RotationTests()
    {
        var random = new Random(1);
        foreach (var person in new[] { 0, 1, 2 })
        {
            float[] Channel() =>
                [.. Enumerable.Range(0, 5900).Select(i => (float)((20 * random.NextDouble()) + (9 * Math.Sin(2 * Math.PI * (9 + (1.5 * person)) * i / 100))))];
            var path = folder[$"{person}.edf"];
            Channel[] channels = [Electrodes.Identify("O1"), Electrodes.Identify("O2")];
            EdfWriter.Write(path, new Recording { Path = path, RateHz = 100, Channels = channels, Samples = [Channel(), Channel()] });
        }

        paper = new ExperimentSettings
        {
            Data = folder.Write("people.csv", "path,subject\n0.edf,a\n1.edf,b\n2.edf,c\n"),
            Out = folder["run"],
            Split = SplitKind.Rotating,
            WindowSeconds = 15,
            StepSeconds = 1,
            GapSeconds = 0,
            Audit = false,
            Pipelines = [Stepwise],
        };
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Disjoint_turns_share_no_sample_between_training_validation_and_test()
    {
        using var plan = Plan(paper);
        var table = plan.Corpus.Windows;

        Assert.Equal(41, plan.Protocol.Split.Folds.Count);
        Assert.Equal((12, 20), (plan.Protocol.Split.Folds.Min(fold => fold.Training.Length / 3), plan.Protocol.Split.Folds.Max(fold => fold.Training.Length / 3)));
        Assert.All(plan.Protocol.Split.Folds, (fold, turn) =>
        {
            Assert.Equal(Enumerable.Range(turn, 5), fold.Test[..5]);
            Assert.Equal(1500 + (100 * Math.Max(0, turn - 34)), Nearest(fold));
            Assert.InRange(Rotation.Inner(table, fold.Training, paper) is { } inner ? Nearest(table.Take(fold.Training), inner) : 1500, 1500, 5900);
        });
        Assert.Equal([0, 1, 2], Rotation.Inner(table, plan.Protocol.Split.Folds[0].Training, paper).Training[..3]);
    }

    [Fact]
    public void Overlapped_turns_are_the_papers_45_of_35_and_10()
    {
        using var plan = Plan(paper with { Split = SplitKind.RotatingOverlapped });

        Assert.Equal(Enumerable.Repeat((3 * 35, 3 * 10), 45), plan.Protocol.Split.Folds.Select(fold => (fold.Training.Length, fold.Test.Length)));
        Assert.Equal(100, Nearest(plan.Protocol.Split.Folds[40]));
        Assert.Contains("optimistic", plan.Protocol.Split.Reason);
    }

    [Fact]
    public void A_turn_fits_its_own_features_unless_they_learn_nothing()
    {
        using var plan = Plan(paper);
        var fitter = plan.Fitter(0);
        var pipeline = Pipeline.Parse("covariance + bumps(selection=overall) > lda", plan.Catalog);

        var turns = plan.Protocol.Split.Folds.Take(2)
            .Select(fold => fitter.Fit(pipeline, new FitScope(fitter.Training, fold.Training, null, SplitKind.Block) { IsTestTurn = true })).ToList();

        Assert.NotSame(turns[0].Blocks[0], turns[1].Blocks[0]);
        Assert.Same(turns[0].Blocks[1].PartOf.Value.Shared, turns[1].Blocks[1].PartOf.Value.Shared);
        var selected = turns[1].Blocks[1];
        var window = fitter.Features.Windows(selected.Filter, fitter.Training).Take([50]);
        Assert.Equal(selected.Fitted.Transform(window).Data, fitter.Features.Gather([selected], fitter.Training, [50]).Data);
    }

    [Fact]
    public void A_run_scores_each_pipeline_and_saves_the_first_with_its_bumps()
    {
        var result = new MLContext().Eeg().CreateExperiment(paper with { Pipelines = [Stepwise, "bumps > fusion(bands=[theta], sets=[O1])"] }).Run();

        Assert.Equal((SplitKind.Rotating, 41 * 5 * 3, 1.0), (result.Split.Kind, result.Test.Windows, result.Test.BalancedAccuracy));
        var lines = File.ReadAllLines(folder["run/rotation.csv"]);
        Assert.Equal((3, $"{Stepwise},1,1,123"), (lines.Length, lines[1]));
        using var model = EegModel.Load(folder["run/model.zip"]);
        Assert.Equal(["b"], model.Predict(RecordingFile.Read(folder["1.edf"])).Windows.Select(window => window.Class).Distinct());
    }

    [Fact]
    public void A_rotation_that_cannot_work_is_refused()
    {
        Assert.Contains("Give --pipelines", Assert.Throws<BadInputException>(() => SettingKeys.Check(paper with { Pipelines = [] })).Message);
        Assert.Contains("too short", Assert.Throws<BadInputException>(() => Plan(paper with { WindowSeconds = 25 })).Message);
    }

    private static RunPlan Plan(ExperimentSettings settings) => new(new RunSetup(settings, new StageCatalog([])), _ => { });

    private static int Nearest(TestFold fold) => Nearest(fold.Table, new Fold(fold.Training, fold.Test));

    /// <summary>The fewest samples between the starts of two windows of one recording on different sides.</summary>
    private static int Nearest(WindowTable table, Fold fold) => (
        from a in fold.Training
        from b in fold.Validation
        where table.Rows[a].Source == table.Rows[b].Source
        select Math.Abs(table.Rows[a].Start - table.Rows[b].Start)).Min();
}
