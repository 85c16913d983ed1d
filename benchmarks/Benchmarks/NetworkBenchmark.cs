using System.CommandLine;
using EegMl.Core;
using EegMl.Networks;
using EegMl.Onnx;

namespace EegMl.Benchmarks;

/// <summary>
/// Training speed, memory and scoring time of the networks, on noise of 64 electrodes at 160 Hz with 108 classes, and
/// one core.
/// </summary>
internal static class NetworkBenchmark
{
    private const int Classes = 108;
    private static readonly WindowShape Shape = new(
        [.. Mesh.TenByEleven.SelectMany(row => row.Split(' ')).Where(name => name != ".")], 160, 320);

    // Unlike the clock, this does not count the time that other processes take.
    private static double CpuSeconds => Environment.CpuUsage.TotalTime.TotalSeconds;

    public static Command Create()
    {
        var command = new Command(
            "networks", "Training speed and memory of shallow, and the scoring time of each network.");
        command.SetAction(_ =>
        {
            using var oneCore = Workers.Use(1, default);
            Table.Header("Training on 64 × 320", "Windows per CPU second, best epoch",
                "Median epoch", "Memory after each epoch, MB");
            Training(new Shallow { Epochs = 10, Patience = 0 });
            Training(new Shallow { Epochs = 6, Patience = 0, Size = NetworkSize.Paper });
            Console.WriteLine();
            Table.Header("Scoring one window", "Seconds of EEG", "Parameters", "CPU ms");
            foreach (var network in NetworkCatalog.All.OfType<TorchNetwork>()
                .Where(network => network.Unavailable is null))
            {
                Scoring(network, Shape);
            }

            Scoring(new CnnBiLstm { Size = NetworkSize.Paper }, Shape with { Samples = 160 });
            Scoring(new CnnBiLstm { Size = NetworkSize.Paper, Shifts = 1 }, Shape with { Samples = 160 });
        });
        return command;
    }

    private static void Training(Network network)
    {
        const int Windows = 256;
        var (memory, ends) = (new List<long>(), new List<double>());
        bool Record(Epoch epoch)
        {
            memory.Add(Environment.WorkingSet >> 20);
            ends.Add(CpuSeconds);
            return true;
        }

        Train(network, Shape, Windows, new(Seed: 0) { OnEpoch = Record });
        var speeds = ends.Zip(ends.Skip(1), (start, end) => Windows / (end - start)).Order().ToArray();
        Table.Row($"{network}", $"{speeds[^1]:0}", $"{speeds[speeds.Length / 2]:0}", string.Join(" ", memory));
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
        var (noise, rows) = (KernelBenchmark.Noise(shape), Enumerable.Range(0, count).ToArray());
        var labels = new Labels([.. rows.Select(row => row % Classes)], Classes) { Inner = new(rows, []) };
        return network.Train(noise.Take([.. rows.Select(row => row % noise.Count)]), labels, control);
    }
}
