using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features.Tests;

internal static class Fixtures
{
    private static readonly string[] Names = ["O1", "O2", "Cz", "Fz", "C3", "C4", "P3", "P4"];

    public static WindowShape Shape(int channels, double rateHz = 160, int samples = 320) =>
        new([.. Enumerable.Range(0, channels).Select(channel => channel < Names.Length ? Names[channel] : $"E{channel}")], rateHz, samples);

    /// <summary>Simulated windows: correlated channels with a falling spectrum. In odd windows the first channel has a 10 Hz rhythm.</summary>
    public static Matrix Rows(WindowShape shape, int count, int seed = 0)
    {
        var (random, rows) = (new Random(seed), new Matrix(count, shape.Size));
        for (var row = 0; row < count; row++)
        {
            for (var channel = 0; channel < shape.Channels.Count; channel++)
            {
                var slow = 0.0;
                for (int t = 0, at = channel * shape.Samples; t < shape.Samples; t++, at++)
                {
                    slow = (0.9 * slow) + (20 * (random.NextDouble() - 0.5));
                    var shared = channel == 0 ? row % 2 * 30 * Math.Sin(2 * Math.PI * 10 * t / shape.RateHz) : 0.7 * rows[row, at - shape.Samples];
                    rows[row, at] = (float)(slow + shared);
                }
            }
        }

        return rows;
    }

    public static WindowSet Windows(WindowShape shape, int count, int seed = 0) => WindowSet.Of(shape, Rows(shape, count, seed));

    public static Labels Alternating(int count, int classes = 2) => new([.. Enumerable.Range(0, count).Select(row => row % classes)], classes);

    public static FittedFeature Fit(Feature feature, WindowSet windows) => feature.Fit(windows, feature.UsesLabels ? Alternating(windows.Count) : null);

    public static byte[] GraphOf(WindowShape shape, Func<Value, Value> write, int width)
    {
        var graph = new Graph();
        graph.Output("result", write(graph.Input("signal", shape.Channels.Count, shape.Samples)).Reshape(0, -1), width);
        return graph.ToBytes();
    }

    public static Matrix RunGraph(WindowSet windows, Func<Value, Value> write, int width)
    {
        using var session = new GraphSession(GraphOf(windows.Shape, write, width));
        return session.Run(windows, "result")[0];
    }

    /// <summary>Each value is finite, and within the tolerance times the larger of 1 and the expected size.</summary>
    public static void AssertClose(IReadOnlyList<float> expected, IReadOnlyList<float> actual, double tolerance, object what = null)
    {
        Assert.Equal(expected.Count, actual.Count);
        for (var i = 0; i < expected.Count; i++)
        {
            if (!float.IsFinite(expected[i]) || !(Math.Abs(expected[i] - actual[i]) <= tolerance * Math.Max(1, Math.Abs(expected[i]))))
            {
                Assert.Fail($"{what}: value {i} of {expected.Count} is {actual[i]}, not {expected[i]}.");
            }
        }
    }
}
