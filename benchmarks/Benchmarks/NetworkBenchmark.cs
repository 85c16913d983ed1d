using System.CommandLine;
using EegMl.Core;
using EegMl.Networks;
using EegMl.Onnx;

namespace EegMl.Benchmarks;

/// <summary>
/// Training throughput and scoring time of the networks, on noise of 64 electrodes at 160 Hz with 108 classes.
/// </summary>
internal static class NetworkBenchmark
{
    private const int Classes = 108;
    private const int Epochs = 7;
    private const int Batch = 32;

    // About a fifth of a second.
    private const double OperationsOfEpoch = 1e10;
    private static readonly WindowShape Shape = new(
        [.. Mesh.TenByEleven.SelectMany(row => row.Split(' ')).Where(name => name != ".")], 160, 320);

    // Unlike the clock, this does not count the time that other processes take.
    private static double CpuSeconds => Environment.CpuUsage.TotalTime.TotalSeconds;

    public static Command Create()
    {
        var command = new Command("networks", "Training throughput and scoring time of each network.");
        command.SetAction(_ =>
        {
            var networks = NetworkCatalog.All.OfType<TorchNetwork>().Where(own => own.Unavailable is null).ToList();
            Table.Header("Training on 64 × 320, windows a second", "Plain kernels, one at a time",
                "oneDNN, one at a time", $"oneDNN, {Workers.Threads} at once", "Ratio");
            var ratios = networks.ConvertAll(Training);
            Table.Row("Geometric mean", "", "", "", $"{Math.Exp(ratios.Average(Math.Log)):0.0}");
            Console.WriteLine();

            using var oneCore = Workers.Use(1, default);
            Table.Header("Scoring one window", "Seconds of EEG", "Parameters", "CPU ms");
            networks.ForEach(network => Scoring(network, Shape));
            Scoring(new CnnBiLstm { Size = NetworkSize.Paper }, Shape with { Samples = 160 });
            Scoring(new CnnBiLstm { Size = NetworkSize.Paper, Shifts = 1 }, Shape with { Samples = 160 });
        });
        return command;
    }

    /// <summary>Prints a row, and returns how much faster than with plain kernels on one core it trains.</summary>
    private static double Training(TorchNetwork network)
    {
        // Where oneDNN fails its check, it stays off in every column.
        LibTorch.Check(network.Describe(Shape, Classes).Nodes);
        var isRight = OneDnn.Loaded.IsOn;
        OneDnn.Loaded.IsOn = false;
        var plain = Throughput(network, lanes: 1);
        OneDnn.Loaded.IsOn = isRight;
        var alone = Throughput(network, lanes: 1);
        var together = Throughput(network, Workers.Threads);
        Table.Row($"{network}", $"{plain:0}", isRight ? $"{alone:0}" : "failed its check",
            $"{together:0}", $"{together / plain:0.0}");
        return together / plain;
    }

    /// <summary>
    /// Windows a second by the clock, summed over trainings that run side by side as a search runs them. Each counts
    /// with its median epoch, since the first is slow while code is compiled.
    /// </summary>
    private static double Throughput(TorchNetwork network, int lanes)
    {
        var batches = Math.Clamp((int)(OperationsOfEpoch / network.Cost(Shape, Classes) / Batch), 1, 20);
        var speeds = new double[lanes];
        Workers.For(lanes, lane =>
        {
            var curve = Train(network with { Epochs = Epochs }, Shape, batches * Batch, new(Seed: lane)).Curve;
            speeds[lane] = batches * Batch / curve.Select(epoch => epoch.Seconds).Order().ElementAt(Epochs / 2);
        });
        return speeds.Sum();
    }

    // The weights do not matter to the time, so one small step will do.
    private static void Scoring(TorchNetwork network, WindowShape shape)
    {
        using var session = new GraphSession(
            Train(network with { BatchSize = 2 }, shape, 2, new(Seed: 0) { Budget = TimeSpan.Zero }).Model);
        var window = KernelBenchmark.Noise(shape).Take([0]).ToMatrix();
        var seconds = Enumerable.Range(0, 5).Min(_ =>
        {
            var start = CpuSeconds;
            session.Run([window], "scores");
            return CpuSeconds - start;
        });
        var parameters = network.Describe(shape, Classes).Nodes.Sum(node => node.Parameters);
        Table.Row($"{network}", $"{shape.Seconds}", $"{parameters:N0}", $"{seconds * 1e3:0.0}");
    }

    private static TrainedNetwork Train(Network network, WindowShape shape, int count, TrainingControl control)
    {
        var noise = KernelBenchmark.Noise(shape);
        var rows = Enumerable.Range(0, count).ToArray();
        var labels = new Labels([.. rows.Select(row => row % Classes)], Classes) { Inner = new(rows, []) };
        return network.Train(noise.Take([.. rows.Select(row => row % noise.Count)]), labels, control);
    }
}
