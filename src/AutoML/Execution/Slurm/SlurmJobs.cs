using System.Globalization;
using System.Reflection;
using EegMl.Core;
using static System.FormattableString;

namespace EegMl.AutoML;

/// <summary>Submits, watches and cancels the jobs that work on the task files in one folder.</summary>
internal sealed class SlurmJobs(ExperimentSettings settings, string folder)
{
    private const int MostUnansweredPolls = 20;

    private static readonly string[] EndStates =
        ["COMPLETED", "FAILED", "CANCELLED", "TIMEOUT", "OUT_OF_MEMORY", "NODE_FAIL", "BOOT_FAIL", "DEADLINE", "PREEMPTED"];

    // One name for all jobs of a run folder, by which a resumed run also finds those of a killed one.
    private string JobName => Invariant($"eegml-{Seeds.Of(0, folder):x8}{Seeds.Of(1, folder):x8}");

    /// <summary>Runs the tasks as one array, whose indices count from task <paramref name="first"/>, and returns the state that each ended in.</summary>
    public Dictionary<int, string> Run(int[] tasks, int first, Action poll)
    {
        var lines = Wait(Submit(tasks, first), poll);
        return tasks.ToDictionary(
            task => task, task => lines.Find(line => line[0] == (task - first).ToString(CultureInfo.InvariantCulture))?[^1] ?? "CANCELLED");
    }

    public void Cancel() => SlurmCommands.Run("scancel", $"--name={JobName}", $"--user={Environment.UserName}");

    /// <summary>The program that the nodes run: this one where it is eegml, and otherwise the installed tool.</summary>
    private static string[] Worker() => (Assembly.GetEntryAssembly(), Environment.ProcessPath) switch
    {
        ({ } entry, { } host) when entry.GetName().Name == "EegMl.Cli" => Path.GetFileNameWithoutExtension(host) == "dotnet" ? [host, entry.Location] : [host],
        _ => ["eegml"],
    };

    private string Submit(int[] tasks, int first)
    {
        var script = Path.Combine(folder, "job.sh");
        AtomicFile.WriteText(script, Invariant($"""
            #!/bin/sh
            task={SlurmCommands.Quote(folder)}/$((SLURM_ARRAY_TASK_ID + {first}))
            exec {string.Join(' ', Worker().Select(SlurmCommands.Quote))} work "$task.json" >>"$task.log" 2>&1

            """).ReplaceLineEndings("\n"));
        string?[] options =
        [
            "--parsable",
            $"--job-name={JobName}",
            Invariant($"--array={string.Join(',', tasks.Select(task => task - first))}%{settings.Jobs}"),
            Invariant($"--cpus-per-task={settings.Threads ?? 1}"),
            "--output=/dev/null",
            settings.Partition is { } partition ? $"--partition={partition}" : null,
            settings.JobTime is { } time ? Invariant($"--time={Math.Ceiling(time.TotalMinutes)}") : null,
            settings.MemoryBytes is { } bytes ? Invariant($"--mem={bytes >> 20}M") : null,
            script,
        ];
        var (succeeded, text) = SlurmCommands.Run("sbatch", options.OfType<string>());
        Workers.Cancellation.ThrowIfCancellationRequested();
        return succeeded ? text.Split(';')[0] : throw new BadInputException($"Slurm refused the jobs of {Path.GetDirectoryName(folder)}: {text}");
    }

    private static List<string[]> Wait(string job, Action poll)
    {
        // The pauses grow, to spare the controller that a whole cluster shares.
        for (var (pause, failures) = (0.25, 0); ; pause = Math.Min(pause * 1.15, 30))
        {
            Workers.Cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(pause));
            Workers.Cancellation.ThrowIfCancellationRequested();
            var (succeeded, text) = SlurmCommands.Run("squeue", "--noheader", "--array", "--states=all", "--format=%K %T", $"--jobs={job}");
            poll();
            if (!succeeded && !text.Contains("Invalid job id", StringComparison.Ordinal))
            {
                failures = failures < MostUnansweredPolls ? failures + 1 : throw new IOException($"Slurm does not answer: {text}");
                continue;
            }

            var lines = (succeeded ? text : "").Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Trim().Split(' ')).ToList();
            if (lines.TrueForAll(line => EndStates.Contains(line[^1])))
            {
                return lines;
            }

            failures = 0;
        }
    }
}
