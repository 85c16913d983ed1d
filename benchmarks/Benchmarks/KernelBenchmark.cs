using System.CommandLine;
using EegMl.Core;
using EegMl.Features;
using EegMl.Onnx;

namespace EegMl.Benchmarks;

/// <summary>
/// What one window of noise costs on one core: in each kernel, by the estimate that the search plans with, and alone in
/// the graph.
/// </summary>
internal static class KernelBenchmark
{
    private const int Windows = 128;

    private static readonly string[] Features =
    [
        "welch", "bandpower", "wavelet", "moments", "autoregressive", "coherence",
        "covariance", "covariance(form=filter-bank)", "covariance(form=time-delay)", "csp",
        "samples", "xdawn", "cca", "flicker", "hjorth", "entropy", "entropy(measures=[sample])", "slope",
    ];

    public static Command Create()
    {
        var channels = new Option<int[]>("--channels")
        {
            DefaultValueFactory = _ => [4, 19, 64],
            AllowMultipleArgumentsPerToken = true,
        };
        var rate =
            new Option<int>("--rate") { Description = "In hertz. Windows last 2 s.", DefaultValueFactory = _ => 160 };
        var command = new Command(
            "kernels", "The time of each feature and of the filter for one window.") { channels, rate };
        command.SetAction(parsed =>
        {
            using var oneCore = Workers.Use(1, default);
            Table.Header("Channels", "Stage", "Kernel, µs", "Estimate, µs", "Graph, µs");
            foreach (var count in parsed.GetRequiredValue(channels))
            {
                var rateHz = parsed.GetValue(rate);
                string[] names = [.. Enumerable.Range(1, count).Select(number => $"E{number}")];
                Run(new WindowShape(names, rateHz, 2 * rateHz));
            }
        });
        return command;
    }

    private static void Run(WindowShape shape)
    {
        var filter = new Preprocessing().Prepare(shape.Channels, shape.RateHz);
        var raw = Noise(shape with { Samples = shape.Samples + (2 * filter.Margin) });
        var windows = Noise(shape);
        Report("filter", raw, () => filter.Apply(raw).ToMatrix(), "", signal => filter.Write(signal, shape.Samples));
        foreach (var feature in Features.Select(text => StageText.Parse(text, FeatureRegistry.All, "feature").Stage))
        {
            var fitted = feature.Fit(windows, new Labels([.. Enumerable.Range(0, Windows).Select(row => row % 2)], 2));
            var estimate = $"{feature.Cost(shape) / 1e3:0.0}";
            Report($"{feature}", windows, () => fitted.Transform(windows), estimate, fitted.Write);
        }
    }

    private static void Report(
        string stage, WindowSet input, Func<Matrix> kernel, string estimate, Func<Value, Value> write)
    {
        var graph = new Graph();
        var signal = graph.Input("signal", input.Shape.Channels.Count, input.Shape.Samples);
        graph.Output("result", write(signal).Reshape(0, -1), kernel().Columns);
        using var session = new GraphSession(graph.ToBytes());
        var batched = Timing.Best(5, kernel) / Windows;
        var alone = Timing.Best(5, () => session.Run(input.Take([0]), "result"));
        Table.Row($"{input.Shape.Channels.Count}", stage, $"{batched * 1e6:0.0}", estimate, $"{alone * 1e6:0}");
    }

    public static WindowSet Noise(WindowShape shape)
    {
        var random = new Random(0);
        return WindowSet.Of(shape, new Matrix(
            Windows, shape.Size, [.. Enumerable.Range(0, Windows * shape.Size).Select(_ => 50 * random.NextSingle())]));
    }
}
