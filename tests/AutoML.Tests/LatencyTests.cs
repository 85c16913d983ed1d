using EegMl.Core;
using EegMl.Scoring;
using EegMl.Signals;
using Microsoft.ML;

namespace EegMl.AutoML.Tests;

public sealed class LatencyTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly ExperimentSettings settings;

    public LatencyTests() => settings = new()
    {
        Data = Simulator.Write(folder["data"], new SimulationOptions { People = 3, Sessions = 1, Runs = 2, Seconds = 24 }),
        Out = folder["run"],
        Test = "run=2",
        LatencySeconds = 0.25,
        Audit = false,
        Threads = 1,
    };

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_search_saves_a_model_whose_margin_meets_the_limit()
    {
        new MLContext().Eeg().CreateExperiment(settings with { Features = ["bandpower"], Learners = ["lda"], Trials = 4 }).Run();

        using var model = EegModel.Load(folder["run/model.onnx"]);
        Assert.InRange(model.Info.MarginSamples / model.Info.RateHz, 0, 0.25);
        Assert.NotNull(model.Info.SignalProfile);
    }

    [Fact]
    public void A_named_pipeline_that_waits_longer_is_refused_with_one_that_does_not()
    {
        var experiment = new MLContext().Eeg().CreateExperiment(settings with { Pipelines = ["bandpower > lda"] });
        Assert.Contains("filter(within-window=true)", Assert.Throws<BadInputException>(() => experiment.Run()).Message);
    }
}
