using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features.Tests;

public sealed class WithinWindowTests
{
    private const int Samples = 320;
    private static readonly WindowShape Shape = new(["Cz"], 160, Samples);

    [Theory]
    [InlineData(1, null, 50, 0)]
    [InlineData(1, null, 60.4, 0)]
    [InlineData(1, null, 20, 1)]
    [InlineData(8, 30.0, 3, 0)]
    [InlineData(8, 30.0, 45, 0)]
    [InlineData(8, 30.0, 20, 1)]
    public void A_tone_passes_or_vanishes_without_any_margin(double lowHz, double? highHz, double toneHz, double gain)
    {
        var filter = new Preprocessing { LowHz = lowHz, HighHz = highHz, RemoveHum = true, WithinWindow = true }
            .Prepare(Shape.Channels, Shape.RateHz);

        var filtered = filter.Apply(WindowSet.Of(Shape, Tone(toneHz))).ToMatrix().Data;

        Assert.Equal(0, filter.Margin);
        Assert.Equal(gain, Math.Sqrt(2 * filtered.Average(value => value * value)) / 100, gain > 0 ? 0.05 : 3e-6);
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(null)]
    public void The_graph_gives_what_the_kernel_gives(double? lowHz)
    {
        var filter = new Preprocessing { LowHz = lowHz, RemoveHum = true, WithinWindow = true }.Prepare(Shape.Channels, Shape.RateHz);
        var graph = new Graph();
        graph.Output("out", filter.Write(graph.Input("in", 1, Samples), Samples).Reshape(0, -1), Samples);
        using var session = new GraphSession(graph.ToBytes());

        var expected = filter.Apply(WindowSet.Of(Shape, Tone(11))).ToMatrix().Data;

        Assert.Equal(expected, session.Run([Tone(11)], "out")[0].Data, (a, b) => Math.Abs(a - b) < 1e-2);
    }

    private static Matrix Tone(double hz) =>
        new(1, Samples, [.. Enumerable.Range(0, Samples).Select(i => (float)(300 + (100 * Math.Sin(1 + (2 * Math.PI * hz * i / 160)))))]);
}
