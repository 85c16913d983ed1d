using System.CommandLine;
using EegMl.AutoML;
using EegMl.Core;

namespace EegMl.Benchmarks;

/// <summary>The time and memory of whole commands, against Python and against an earlier release.</summary>
internal sealed class ProcessBenchmark(string eegml, string folder, Scratch scratch)
{
    private const int Repeats = 3;
    private const string Minute = "1m";

    private string Baseline => Path.Combine(folder, "baseline.csv");

    public static Command Create()
    {
        var options = new TaskOptions();
        options.Only.Description = "The tasks on which trials are counted. Memory is taken on all.";
        var python = SpeedBenchmark.PythonOption();
        var peer = new Option<string[]>("--peer")
        {
            Description = "A script in place of peer.py, and then each of its own options. May be repeated.",
            DefaultValueFactory = _ => [SpeedBenchmark.PeerScript, "--whole"],
        };
        var release = new Option<string>("--release") { Description = "An earlier eegml.", Required = true };
        var command = new Command("process", "Whole commands: time, trials and memory, each beside its target.")
        {
            options.Folder, options.Table, options.Only, options.Keep, options.Eegml, python, peer, release,
        };
        command.SetAction(parsed =>
        {
            using var scratch = new Scratch();
            using var kept = new Scratch(parsed.GetValue(options.Keep));
            var eegml = parsed.GetRequiredValue(options.Eegml);
            var benchmark = new ProcessBenchmark(eegml, parsed.GetRequiredValue(options.Folder), scratch);
            Table.Header("Work", "Yardstick", "EegMl", "Result", "Target");
            string[] data = [benchmark.Baseline, "--test", "run=R02"];
            var script = parsed.GetRequiredValue(peer);
            var theirs = ChildProcess.Run(parsed.GetRequiredValue(python), [script[0], .. data, .. script[1..]]);
            OneTrial(eegml, data, theirs);
            benchmark.Trials(parsed.GetRequiredValue(release), options.Chosen(parsed));
            benchmark.LongRecordings();
            benchmark.PeakMemory(options.All(parsed), kept);
            benchmark.Verification(parsed.GetRequiredValue(release));
        });
        return command;
    }

    /// <summary>Prints the time and memory of one trial beside those of the Python script on the same data.</summary>
    public static void OneTrial(string eegml, string[] data, ChildProcess theirs)
    {
        using var scratch = new Scratch();
        string[] pipeline = ["--features", "covariance", "--learners", "lda", "--trials", "1"];
        var ours = Median([.. data, .. pipeline]);
        var bare = Median([.. data, .. pipeline, "--audit", "false"]);
        var faster = theirs.Seconds / ours.Seconds;
        var smaller = (double)theirs.PeakBytes / ours.PeakBytes;
        var time = $"Python {theirs.Seconds:0.0} s";
        Row("One trial", time, $"{ours.Seconds:0.0} s", $"{faster:0.0}×", "8×", faster >= 8);
        Table.Row("… with --audit false", time, $"{bare.Seconds:0.0} s", $"{theirs.Seconds / bare.Seconds:0.0}×", "");
        Row("Its peak memory", $"Python {theirs.PeakBytes / 1e9:0.00} GB", $"{ours.PeakBytes / 1e9:0.00} GB",
            $"1/{smaller:0.0}", "1/3", smaller >= 3);

        ChildProcess Median(string[] arguments) => Enumerable.Range(0, Repeats)
            .Select(_ => ChildProcess.Run(eegml, ["run", .. arguments, "--out", scratch["one"], "--overwrite"]))
            .OrderBy(run => run.Seconds).ElementAt(Repeats / 2);
    }

    private static void Row(string work, string yardstick, string ours, string result, string target, bool isMet) =>
        Table.Row(work, yardstick, ours, result, isMet ? target : $"{target}: missed");

    /// <summary>A search may end early, so its trials are counted against the time of its whole run.</summary>
    private void Trials(string release, IEnumerable<BenchmarkTask> tasks)
    {
        using var earlier = new Scratch();
        var logRatios = new List<double>();
        foreach (var task in tasks)
        {
            try
            {
                var theirs = PerMinute(TaskRun.Of(release, task, Minute, 0, earlier));
                var ours = PerMinute(TaskRun.Of(eegml, task, Minute, 0, scratch));
                Table.Row(
                    $"Trials a minute: {task.Name}", $"Release {theirs:0}", $"{ours:0}", $"{ours / theirs:0.0}×", "");
                logRatios.Add(Math.Log(ours / theirs));
            }
            catch (BadInputException error)
            {
                Console.Error.WriteLine($"{task.Name} is left out. {error.Message}");
            }
        }

        var ratio = Math.Exp(logRatios.DefaultIfEmpty(double.NaN).Average());
        Row($"Trials a minute: geometric mean of {logRatios.Count}", "", "", $"{ratio:0.0}×", "2×", ratio >= 2);

        static double PerMinute(TaskRun run) => 60 * run.Result.Leaderboard.Count / run.Result.Seconds;
    }

    private void LongRecordings()
    {
        var (predict, features) = MemoryBenchmark.Ratios(eegml);
        Row("Memory on ten times the recording (simulated): predict, features", "", "",
            $"{predict:0.00}×, {features:0.00}×", "1.3×", Math.Max(predict, features) <= 1.3);
    }

    private void PeakMemory(IEnumerable<BenchmarkTask> tasks, Scratch kept)
    {
        var (name, bytes) = tasks.Select(task => (task.Name, TaskRun.Of(eegml, task, Minute, 0, kept).PeakBytes))
            .MaxBy(run => run.PeakBytes);
        Row("Peak memory of any task", "", name, $"{bytes / 1e9:0.00} GB", "2 GB", bytes < 2e9);
    }

    private void Verification(string release)
    {
        var theirs = Verify(release, "3m");
        var yardstick = $"Release EER {theirs.Eer:0.00%} in {theirs.Seconds:0} s";
        Print("Verification on 64 electrodes", Verify(eegml, "45s"));
        Print("… with hum kept, as in the release", Verify(eegml, "45s", "--filter", "remove-hum=false"));

        void Print(string work, (double Eer, double Seconds) ours) => Row(
            work, yardstick, $"EER {ours.Eer:0.00%}", $"{ours.Seconds:0} s", "That EER in 45 s",
            ours.Seconds <= 45 && ours.Eer <= theirs.Eer);

        (double Eer, double Seconds) Verify(string program, string time, params string[] more)
        {
            using var own = new Scratch();
            var run = new RunFolder(own["verification"]);
            string[] task = [Baseline, "--test", "cohort=unseen", "--enroll", "run=R01"];
            var process = ChildProcess.Run(program, ["run", .. task, .. more, "--time", time, "--out", run.Path]);
            return (run.ReadResult().Test.Eer!.Value, process.Seconds);
        }
    }
}
