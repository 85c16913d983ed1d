using System.Numerics.Tensors;
using EegMl.Core;
using static EegMl.Features.Tests.Fixtures;

namespace EegMl.Features.Tests;

/// <summary>Two of 200 simulated training windows have a wave of 5 mV on one electrode.</summary>
public class ArtefactTests
{
    [Theory]
    [InlineData("covariance(robust=true)")]
    [InlineData("covariance(form=filter-bank, robust=true)")]
    [InlineData("csp(components=1, robust=true)")]
    [InlineData("samples")]
    [InlineData("xdawn(components=1)")]
    [InlineData("flicker(frequencies=[10, 12])")]
    public void A_few_huge_windows_hardly_change_what_is_learnt(string text) => Assert.InRange(Change(text), 0, 0.2);

    [Theory]
    [InlineData("covariance")]
    [InlineData("csp(components=1)")]
    [InlineData("xdawn(components=1, clip=none)")]
    public void They_do_change_plain_means(string text) => Assert.InRange(Change(text), 0.4, double.PositiveInfinity);

    /// <summary>How far the features of clean windows move, as a share of their size.</summary>
    private static double Change(string text)
    {
        var shape = Shape(3);
        var clean = Rows(shape, 200);
        var spoilt = Rows(shape, 200);
        for (var t = 0; t < shape.Samples; t++)
        {
            spoilt[10, shape.Samples + t] = spoilt[100, shape.Samples + t] = (float)(5000 * double.SinPi(t / 7.0));
        }

        var expected = Features(clean);
        return TensorPrimitives.Distance<float>(expected, Features(spoilt)) / TensorPrimitives.Norm<float>(expected);

        // A spatial filter's sign is arbitrary.
        float[] Features(Matrix training) => Array.ConvertAll(
            Fit(FeatureContractTests.Parse(text), WindowSet.Of(shape, training)).Transform(Windows(shape, 20, seed: 1))
                .Data,
            Math.Abs);
    }
}
