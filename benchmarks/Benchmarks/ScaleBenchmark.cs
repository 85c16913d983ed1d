using System.CommandLine;
using EegMl.Signals;

namespace EegMl.Benchmarks;

/// <summary>
/// One fixed pipeline on a simulated study, and on one with ten times the recordings, under the same memory budget.
/// </summary>
internal static class ScaleBenchmark
{
    public static Command Create()
    {
        var people = new Option<int>("--people") { DefaultValueFactory = _ => 20 };
        var memory = new Option<string>("--memory") { DefaultValueFactory = _ => "1GB" };
        var command = new Command(
            "scale", "Time and memory with ten times the recordings (simulated).") { people, memory };
        command.SetAction(parsed =>
        {
            Table.Header("Recordings", "Signal as float32", "Time", "Peak memory");
            foreach (var sessions in new[] { 5, 50 })
            {
                using var scratch = new Scratch();
                var study = new SimulationOptions
                {
                    People = parsed.GetValue(people),
                    Sessions = sessions,
                    Runs = 1,
                    Channels = 64,
                    RateHz = 160,
                };
                var process = ChildProcess.Run(
                    ChildProcess.Eegml, "run", Simulator.Write(scratch["data"], study),
                    "--pipelines", "covariance > lda", "--memory", parsed.GetRequiredValue(memory),
                    "--out", scratch["run"]);
                var recordings = study.People * sessions;
                Table.Row(
                    $"{recordings}", $"{4e-9 * recordings * study.Channels * study.RateHz * study.Seconds:0.00} GB",
                    $"{process.Seconds:0.0} s", $"{process.PeakBytes / 1e9:0.00} GB");
            }
        });
        return command;
    }
}
