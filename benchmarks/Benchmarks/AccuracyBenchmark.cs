using System.CommandLine;
using EegMl.AutoML;

namespace EegMl.Benchmarks;

/// <summary>The default search on each task, as a process of its own, over several seeds.</summary>
internal static class AccuracyBenchmark
{
    private const string Glasses = " --channels Fpz,T9,T10,Iz";
    private const string Identify = "baseline.csv --test run=R02";
    private const string Verify = "baseline.csv --test cohort=unseen --enroll run=R01";

    private static readonly (string Key, string Options)[] Tasks =
    [
        ("identify", Identify),
        ("identify-4", Identify + Glasses),
        ("identify-2", Identify + " --channels Fp1,Fp2"),
        ("verify", Verify),
        ("verify-4", Verify + Glasses),
        ("eyes", "baseline.csv --test cohort=unseen --target state"),
        ("imagery", "imagery.csv --test run=R12 --target event --events T1,T2 --window 4"),
        ("muse", "muse-days.csv --test day=later"),
    ];

    public static Command Create()
    {
        var folder = new Argument<string>("FOLDER") { Description = "With baseline.csv, imagery.csv and muse-days.csv, as docs/results.md describes them." };
        var seeds = new Option<int[]>("--seed") { Description = "May be repeated.", DefaultValueFactory = _ => [0, 1, 2] };
        var only = new Option<string[]>("--task") { Description = "Only these." }.AcceptOnlyFromAmong([.. Tasks.Select(task => task.Key)]);
        var keep = new Option<string?>("--keep") { Description = "A folder to keep the runs in. Those that are there already are not run again." };
        var command = new Command("accuracy", "Test scores of the default three-minute search.") { folder, seeds, only, keep };
        command.SetAction(parsed =>
        {
            using var scratch = new Scratch(parsed.GetValue(keep));
            Table.Header("Task", "Options", "Mean", "Each seed", "Longest", "Scoring a window");
            foreach (var (key, options) in Tasks.Where(task => parsed.GetValue(only) is not { Length: > 0 } wanted || wanted.Contains(task.Key)))
            {
                var runs = parsed.GetRequiredValue(seeds)
                    .Select(seed => Run(parsed.GetRequiredValue(folder), options.Split(' '), seed, new RunFolder(scratch[$"{key}-{seed}"]))).ToList();
                var scores = runs.ConvertAll(run => run.Test.Eer ?? run.Test.BalancedAccuracy);
                Table.Row(
                    key,
                    $"`{options}`",
                    $"{(runs[0].Test.Eer is null ? "" : "EER ")}{scores.Average():0.00%}",
                    string.Join(", ", scores.Select(score => $"{100 * score:0.00}")),
                    $"{runs.Max(run => run.Seconds):0} s",
                    $"{runs.Max(run => run.Model.ScoringMilliseconds):0.0} ms");
            }
        });
        return command;
    }

    private static RunResult Run(string folder, string[] options, int seed, RunFolder run)
    {
        if (!File.Exists(run.Result))
        {
            var process = ChildProcess.Run(ChildProcess.Eegml,
                ["run", Path.Combine(folder, options[0]), .. options[1..], "--time", "3m", "--seed", $"{seed}", "--out", run.Path, "--overwrite"]);
            Console.Error.WriteLine($"{run.Path}: {process.Seconds:0} s, {process.PeakBytes / 1e9:0.00} GB");
        }

        return run.ReadResult();
    }
}
