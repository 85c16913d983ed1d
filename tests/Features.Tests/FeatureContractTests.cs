using EegMl.Core;
using static EegMl.Features.Tests.Fixtures;

namespace EegMl.Features.Tests;

/// <summary>What every entry of the registry promises.</summary>
public class FeatureContractTests
{
    public static TheoryData<string> Features { get; } =
    [
        .. FeatureRegistry.All.Where(feature => feature.HasGraph).Select(feature => feature.Name),
        "covariance(form=filter-bank)",
        "covariance(form=time-delay)",
        "cca(frequencies=[8.57, 10, 30], harmonics=3)",
    ];

    internal static Feature Parse(string text) => StageText.Parse(text, FeatureRegistry.All, "feature").Stage;

    [Theory]
    [MemberData(nameof(Features))]
    public void The_kernel_equals_the_graph_over_the_search_space(string text)
    {
        var (feature, windows) = (Parse(text), Windows(Shape(3), 19));
        var variants = feature.Space(windows.Shape)
            .SelectMany(dimension => dimension.Values.Select(value => StageText.With(feature, dimension.Property, value)));
        foreach (var variant in variants.Prepend(feature).DistinctBy(variant => variant.ToString()))
        {
            Assert.Equal(variant.ToString(), Parse(variant.ToString()).ToString());
            AssertKernelEqualsGraph(variant, windows, windows, 2e-4);
        }
    }

    [Theory]
    [MemberData(nameof(Features))]
    public void Odd_rates_and_lengths_work(string text)
    {
        foreach (var shape in new[] { Shape(2, 173.61, 347), Shape(5, 250, 125), Shape(19, 100, 101) })
        {
            AssertKernelEqualsGraph(Parse(text), Windows(shape, 6), Windows(shape, 3, seed: 1), 1e-3);
        }
    }

    [Theory]
    [MemberData(nameof(Features))]
    public void Flat_silent_offset_and_duplicated_channels_give_the_same_finite_numbers_in_kernel_and_graph(string text)
    {
        var shape = Shape(4);
        var rows = Rows(shape, 6);
        rows.Row(0).Clear();
        rows.Row(1).Fill(4321.1f);
        rows.Row(2)[..shape.Samples].Fill(-250.3f);
        rows.Row(3)[..shape.Samples].CopyTo(rows.Row(3)[shape.Samples..]);
        System.Numerics.Tensors.TensorPrimitives.Add(rows.Row(4), 30_000, rows.Row(4));
        var odd = WindowSet.Of(shape, rows);

        AssertKernelEqualsGraph(Parse(text), Windows(shape, 8), odd, 2e-3);
        AssertKernelEqualsGraph(Parse(text), odd.Take([0, 1, 0, 1]), odd.Take([0, 1]), 2e-3);
    }

    [Theory]
    [MemberData(nameof(Features))]
    public void A_result_depends_on_neither_its_neighbours_nor_the_threads_nor_the_vector_width(string text)
    {
        var windows = Windows(Shape(3), 37);
        var fitted = Fit(Parse(text), windows);
        var all = fitted.Transform(windows);

        using (Workers.Use(1, default))
        {
            Assert.Equal(all.Data, Fit(Parse(text), windows).Transform(windows).Data);
        }

        Assert.Equal(all.Row(21).ToArray(), fitted.Transform(windows.Take([21])).Data);
        Assert.Empty(fitted.Transform(windows.Take([])).Data);
        if (fitted is IPackKernel kernel)
        {
            AssertClose(kernel.Run<WidePack>(windows).Data, kernel.Run<PortablePack>(windows).Data, 1e-5);
        }
    }

    [Theory]
    [MemberData(nameof(Features))]
    public void The_graph_grows_no_faster_than_the_window(string text)
    {
        Assert.InRange(Bytes(7500), 1, 7.5 * Bytes(1000));

        int Bytes(int samples)
        {
            var windows = Windows(Shape(2, 500, samples), 4);
            var fitted = Fit(Parse(text), windows);
            return GraphOf(windows.Shape, fitted.Write, fitted.SlotNames.Count).Length;
        }
    }

    [Theory]
    [MemberData(nameof(Features))]
    public void A_window_of_two_samples_or_of_one_channel_works_or_is_refused_clearly(string text)
    {
        foreach (var windows in new[] { Windows(Shape(2, 160, 2), 4), Windows(Shape(1), 4) })
        {
            var feature = Parse(text);
            Assert.True(feature.Width(windows.Shape) >= 0 && feature.Space(windows.Shape).All(dimension => dimension.Values.Count > 0));
            var error = Record.Exception(() => AssertKernelEqualsGraph(feature, windows, windows, 2e-3));
            Assert.True(error is null || (error is BadInputException && error.Message.StartsWith(feature.Name, StringComparison.Ordinal)), error?.ToString());
        }
    }

    [Theory]
    [InlineData(66)]
    [InlineData(67)]
    [InlineData(200)]
    public void Sample_and_approximate_entropy_equal_their_graphs_wherever_its_last_block_ends(int samples)
    {
        var rows = Rows(Shape(2, samples: samples), 5);
        rows.Row(0).Fill(4321.1f);
        var windows = WindowSet.Of(Shape(2, samples: samples), rows);

        AssertKernelEqualsGraph(Parse("entropy(measures=[approximate, sample])"), windows, windows, 2e-4);
    }

    private static void AssertKernelEqualsGraph(Feature feature, WindowSet training, WindowSet windows, double tolerance)
    {
        var fitted = Fit(feature, training);
        var computed = fitted.Transform(windows);

        Assert.Equal(computed.Columns, fitted.SlotNames.Distinct().Count());
        Assert.Equal(computed.Columns, feature.Width(windows.Shape));
        Assert.True(feature.Cost(windows.Shape) > 0);
        AssertClose(computed.Data, RunGraph(windows, fitted.Write, computed.Columns).Data, tolerance, feature);
    }
}
