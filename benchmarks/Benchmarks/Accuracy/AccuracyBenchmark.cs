using System.CommandLine;
using EegMl.AutoML;

namespace EegMl.Benchmarks;

/// <summary>The default search on each task, as a process of its own, over several seeds.</summary>
internal static class AccuracyBenchmark
{
    public static Command Create()
    {
        var folder = new Argument<string>("FOLDER") { Description = "With the manifests." };
        var table =
            new Argument<string>("TASKS") { Description = "The table of tasks, as docs/results.md describes it." };
        var seeds =
            new Option<int[]>("--seed") { Description = "May be repeated.", DefaultValueFactory = _ => [0, 1, 2] };
        var time = new Option<string>("--time") { Description = "For each run.", DefaultValueFactory = _ => "1m" };
        var only = new Option<string[]>("--task") { Description = "Only these." };
        var keep = new Option<string?>("--keep") { Description = "A folder to keep the runs in. Those that are there are not run again." };
        var command = new Command("accuracy",
            "Test scores of the default search, beside the experts'.") { folder, table, seeds, time, only, keep };
        command.SetAction(parsed =>
        {
            using var scratch = new Scratch(parsed.GetValue(keep));
            var limit = parsed.GetRequiredValue(time);
            var margins = new List<double>();
            Table.Header("Task", "EegMl", "Experts", "Margin", "Each seed", "Trials", "Longest");
            foreach (var task in BenchmarkTask.Read(
                parsed.GetRequiredValue(table), parsed.GetRequiredValue(folder), parsed.GetValue(only)))
            {
                var runs = parsed.GetRequiredValue(seeds)
                    .Select(seed => Run(task, limit, seed, new RunFolder(scratch[$"{task.Name}-{limit}-{seed}"])))
                    .ToList();
                var scores = runs.ConvertAll(
                    run => 100 * (run.Metric == SearchMetric.Auc ? run.Test.Auc!.Value : run.Test.BalancedAccuracy));
                margins.Add(scores.Average() - task.Experts);
                Table.Row(
                    task.Name,
                    $"{scores.Average():0.0}",
                    $"{task.Experts:0.0}",
                    $"{margins[^1]:+0.0;-0.0;0.0}",
                    string.Join(", ", scores.Select(score => $"{score:0.0}")),
                    $"{runs.Average(run => run.Leaderboard.Count):0}",
                    $"{runs.Max(run => run.Seconds):0} s");
            }

            Table.Row("Mean", "", "", $"{margins.Average():+0.0;-0.0;0.0}", "", "", "");
        });
        return command;
    }

    private static RunResult Run(BenchmarkTask task, string time, int seed, RunFolder run)
    {
        if (!File.Exists(run.Result))
        {
            var process = ChildProcess.Run(
                ChildProcess.Eegml,
                ["run", task.Manifest, .. task.Options, "--time", time,
                    "--seed", $"{seed}", "--out", run.Path, "--overwrite"]);
            Console.Error.WriteLine($"{run.Path}: {process.Seconds:0} s, {process.PeakBytes / 1e9:0.00} GB");
        }

        return run.ReadResult();
    }
}
