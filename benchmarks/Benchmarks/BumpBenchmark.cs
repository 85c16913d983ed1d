using System.CommandLine;
using EegMl.Core;
using EegMl.Features;

namespace EegMl.Benchmarks;

/// <summary>
/// What bump modelling costs for one channel, and rhythm informativeness for a large study, on white noise and one
/// core.
/// </summary>
internal static class BumpBenchmark
{
    public static Command Create()
    {
        var command = new Command(
            "bumps", "The time of bump modelling for one channel, and of rhythm informativeness.");
        command.SetAction(_ =>
        {
            using var oneCore = Workers.Use(1, default);
            Table.Header("Window", "Stage", "Measured, ms", "Estimate, ms");
            Model(new Bumps { Bands = [Band.Between(3, 40)] }, 15, 100);
            Model(new Bumps { Bands = [Band.Between(3, 40)], Offset = -1 }, 15, 100);
            Model(new Bumps(), 15, 100);
            Model(new Bumps(), 2, 160);
            Model(new Bumps(), 2, 1000);
            var noise = KernelBenchmark.Noise(
                new WindowShape([.. Enumerable.Range(1, 64).Select(number => $"E{number}")], 160, 320));
            var study = noise.Take([.. Enumerable.Range(0, 3240).Select(window => window % noise.Count)]);
            int[] classes = [.. Enumerable.Range(0, study.Count).Select(window => window / 30)];
            var seconds = Timing.Best(3, () => Informativeness.Measure(study, classes));
            Table.Row("3,240 of 64 channels, 108 classes", "informativeness", $"{seconds * 1e3:0}", "");
        });
        return command;
    }

    private static void Model(Bumps bumps, int seconds, int rateHz)
    {
        var windows = KernelBenchmark.Noise(new WindowShape(["O1"], rateHz, seconds * rateHz));
        var fitted = bumps.Fit(windows, null);
        var each = Timing.Best(5, () => fitted.Transform(windows)) / windows.Count;
        Table.Row(
            $"{seconds} s at {rateHz} Hz", $"{bumps}", $"{each * 1e3:0.00}", $"{bumps.Cost(windows.Shape) / 1e6:0.00}");
    }
}
