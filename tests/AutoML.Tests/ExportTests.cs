using EegMl.Core;
using EegMl.Scoring;
using EegMl.Signals;

namespace EegMl.AutoML.Tests;

public sealed class ExportTests : IDisposable
{
    private readonly Simulated study = new();

    public void Dispose() => study.Dispose();

    [Fact]
    public void The_saved_model_of_an_ensemble_over_different_filters_answers_as_the_run_did()
    {
        using var plan = Simulated.Plan(study.Settings);
        var (fitter, test) = (plan.Fitter(0), plan.Protocol.Split.Folds[0].TestWindows);
        WeightedPipeline[] members = [new("welch + csp > lda(cosine=true, drift=0.01, slow=1)", 0.2),
            new("filter(low-hz=8, high-hz=30, z-score=true) > covariance > svm", 0.5)];
        var model = plan.Exporter(fitter).Fit(new Trial { Number = 1, Pipeline = "", Status = TrialStatus.Done, Members = members });
        plan.Exporter(fitter).Save(model, null, study.Folder["both.onnx"]);

        using var saved = EegModel.Load(study.Folder["both.onnx"]);
        var actual = saved.Predict(RecordingFile.Read(test.Rows[0].Source.Entry.Path)).Windows.SelectMany(window => window.Probabilities).ToList();

        Assert.Equal(15 * 4, actual.Count);
        Assert.All(actual.Zip(model.Probabilities(fitter, test, [.. test.Indices]).Data), pair => Assert.Equal(pair.Second, pair.First, 1e-3));
    }

    [Theory]
    [InlineData("lda")]
    [InlineData("svm")]
    [InlineData("mahalanobis")]
    [InlineData("logistic")]
    public void Features_that_preprocessing_makes_constant_do_not_bring_rounding_into_the_model(string learner)
    {
        var pipeline = $"filter(reference=average, z-score=true) > moments + csp(bands=none) > {learner}";
        var settings = study.Settings with { Features = [], Learners = [], Pipelines = [pipeline] };
        Simulated.Run(settings);

        var scored = CsvOutput.Read(Path.Combine(settings.Out, "predictions.csv"));
        using var model = EegModel.Load(Path.Combine(settings.Out, "model.onnx"));
        var windows = model.Predict(RecordingFile.Read(study.Folder[$"data/{scored[0]["path"]}"])).Windows;

        Assert.All(windows.Zip(scored), pair =>
            Assert.Equal(double.Parse(pair.Second["probability"], System.Globalization.CultureInfo.InvariantCulture), pair.First.Probability, 1e-3));
    }

    [Fact]
    public void Export_names_a_stage_whose_graph_differs_and_saves_nothing()
    {
        using var plan = Simulated.Plan(study.Settings);
        var fitter = plan.Fitter(0);
        var fitted = fitter.Fit(Pipeline.Parse("welch > lda", plan.Catalog), fitter.Final);
        var column = fitted.Blocks[0];
        var faulty = fitted with { Blocks = [new FeatureBlock(column.Filter, column.Stage, new Doubled(column.Fitted))] };
        var model = new FittedModel(new Trial { Number = 1, Pipeline = "any", Status = TrialStatus.Done, Members = [new("welch > lda", 1)] }, [(faulty, 1)]);

        var error = Assert.Throws<InvalidOperationException>(() => plan.Exporter(fitter).Save(model, study.Folder["model.zip"], null));

        Assert.Contains("ONNX form of welch", error.Message, StringComparison.Ordinal);
        Assert.False(File.Exists(study.Folder["model.zip"]));
    }

    private sealed class Doubled(Features.FittedFeature inner) : Features.FittedFeature
    {
        public override IReadOnlyList<string> SlotNames => inner.SlotNames;

        public override Matrix Transform(WindowSet windows) => inner.Transform(windows);

        public override Onnx.Value Write(Onnx.Value windows) => inner.Write(windows) * 2;
    }
}
