using EegMl.Core;
using static EegMl.Features.Tests.Fixtures;

namespace EegMl.Features.Tests;

/// <summary>Signal with little or nothing in some directions or frequencies, where single precision is at its limit.</summary>
public class ConditioningTests
{
    [Theory]
    [InlineData("covariance(form=filter-bank)", 96, 0.005)]
    [InlineData("covariance(form=filter-bank, shrinkage=0)", 32, 0.05)]
    [InlineData("covariance(form=time-delay, shrinkage=0)", 19, 0.05)]
    [InlineData("csp(components=32)", 32, 0.005)]
    public void Cleaned_signal_gives_the_same_finite_features_in_kernel_and_graph(string text, int channels, double tolerance)
    {
        var windows = Mixed(Shape(channels, 128, 128), sources: channels / 2, seed: 0);
        var fitted = Fit(FeatureContractTests.Parse(text), windows);
        var first = windows.Take([0]);

        AssertClose(fitted.Transform(first).Data, RunGraph(first, fitted.Write, fitted.SlotNames.Count).Data, tolerance);
    }

    [Theory]
    [InlineData("covariance(shrinkage=0)")]
    [InlineData("covariance(form=filter-bank)")]
    [InlineData("covariance(form=time-delay)")]
    public void A_huge_artefact_where_the_training_signal_had_nothing_gives_features_of_an_ordinary_size(string text)
    {
        var shape = Shape(32, 128, 128);
        var fitted = Fit(FeatureContractTests.Parse(text), Mixed(shape, sources: 4, seed: 0));

        var features = fitted.Transform(Mixed(shape, sources: 1, seed: 1, gain: 1000));

        Assert.All(features.Data, value => Assert.InRange(value, -40, 40));
    }

    [Theory]
    [InlineData("high-hz=30", 250)]
    [InlineData("high-hz=45, low-hz=8, z-score=true", 500)]
    [InlineData("high-hz=40, design=butterworth", 512)]
    public void An_autoregressive_model_of_low_passed_signal_does_not_depend_on_how_the_filter_rounds(string filter, int rateHz)
    {
        var shape = Shape(2, rateHz, rateHz);
        var preprocessor = PreprocessingTests.Parse(filter).Prepare(shape.Channels, rateHz);
        var raw = Windows(shape with { Samples = rateHz + (2 * preprocessor.Margin) }, 3);
        var filtered = preprocessor.Apply(raw);
        var fitted = Fit(new Autoregressive(), filtered);

        var graph = RunGraph(raw, signal => fitted.Write(preprocessor.Write(signal, rateHz)), fitted.SlotNames.Count);

        AssertClose(fitted.Transform(filtered).Data, graph.Data, 0.003);
    }

    /// <summary>Fewer sources than channels, as ICA leaves them, with a part that all channels share.</summary>
    private static WindowSet Mixed(WindowShape shape, int sources, int seed, float gain = 1)
    {
        const int Count = 6;
        var random = new Random(seed);
        float[] weights = [.. Enumerable.Range(0, shape.Channels.Count * sources).Select(_ => gain * random.NextSingle())];
        var mixing = new Matrix(shape.Channels.Count, sources, weights);
        var signal = Rows(Shape(sources, shape.RateHz, shape.Samples), Count, seed).Data.Chunk(sources * shape.Samples)
            .SelectMany(window => Gemm.Multiply(mixing, new Matrix(sources, shape.Samples, window)).Data);
        return WindowSet.Of(shape, new Matrix(Count, shape.Size, [.. signal]));
    }
}
