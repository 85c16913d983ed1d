using System.Globalization;
using System.Reflection;
using EegMl.Core;
using static System.FormattableString;

namespace EegMl.AutoML;

/// <summary>Hands tasks to Slurm as a job array, and waits for their answers in the shared folder. Slurm decides what runs when and where.</summary>
internal sealed class SlurmArray(ExperimentSettings settings, RunFolder run, Action<string> note)
{
    private const int Attempts = 2;

    // Slurm's default limit on an array is 1,001 tasks.
    private const int LargestArray = 1000;

    private static readonly string[] EndStates = ["COMPLETED", "FAILED", "CANCELLED", "TIMEOUT",
        "OUT_OF_MEMORY", "NODE_FAIL", "BOOT_FAIL", "DEADLINE", "PREEMPTED"];

    private readonly string folder = Path.GetFullPath(run["slurm"]);

    // One name for all jobs of a run folder, by which a resumed run also finds those of a killed one.
    private string JobName => Invariant($"eegml-{Seeds.Of(0, folder):x8}{Seeds.Of(1, folder):x8}");

    /// <summary>
    /// Calls <paramref name="answered"/> for each task, in order. Cancellation cancels the jobs, after passing on the answers that are there.
    /// </summary>
    public void Run(IReadOnlyList<SlurmTask> tasks, Action<int, SlurmAnswer> answered)
    {
        Cancel();
        Directory.CreateDirectory(folder);
        var files = tasks.Select((_, index) => Path.Combine(folder, Invariant($"{index}.json"))).ToList();
        foreach (var (file, task) in files.Zip(tasks))
        {
            RunFolder.WriteJson(file, task);
            File.Delete(SlurmTask.AnswerFile(file));
        }

        var (states, passed) = (new Dictionary<int, string>(), 0);
        try
        {
            foreach (var chunk in Enumerable.Range(0, tasks.Count).Chunk(LargestArray))
            {
                for (var attempt = 1; attempt <= Attempts && Array.FindAll(chunk, index => !HasAnswer(index)) is { Length: > 0 } open; attempt++)
                {
                    if (attempt > 1)
                    {
                        note($"Slurm jobs ended without an answer ({Spelling.List(open.Select(index => states[index]).Distinct())}), and are submitted once more.");
                    }

                    Wait(Submit(open, chunk[0]), open, chunk[0], states, () => Pass(all: false));
                }
            }

            Pass(all: true);
        }
        catch
        {
            Cancel();
            Enumerable.Range(passed, tasks.Count - passed).Where(HasAnswer).ToList().ForEach(index => answered(index, Answer(index)));
            throw;
        }
        finally
        {
            Directory.GetFiles(folder).Where(file => Path.GetExtension(file) != ".failed").ToList().ForEach(File.Delete);
            if (!Directory.EnumerateFileSystemEntries(folder).Any())
            {
                Directory.Delete(folder);
            }
        }

        bool HasAnswer(int index) => File.Exists(SlurmTask.AnswerFile(files[index]));

        SlurmAnswer Answer(int index) => RunFolder.ReadJson<SlurmAnswer>(SlurmTask.AnswerFile(files[index]));

        void Pass(bool all)
        {
            while (passed < tasks.Count && (all || HasAnswer(passed)))
            {
                var index = passed++;
                answered(index, HasAnswer(index) ? Answer(index) : Failure(Path.ChangeExtension(files[index], ".log"), states[index]));
            }
        }
    }

    private static SlurmAnswer Failure(string log, string state)
    {
        var kept = Path.ChangeExtension(log, $".{Guid.NewGuid():N}"[..9] + ".failed");
        if (File.Exists(log))
        {
            File.Move(log, kept);
        }

        return new SlurmAnswer(Problem: $"Its Slurm job ended without an answer, twice ({state})." + (File.Exists(kept) ? $" Its output is in {kept}." : ""));
    }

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
        return succeeded ? text.Split(';')[0] : throw new BadInputException($"Slurm refused the jobs of {run.Path}: {text}");
    }

    private static void Wait(string job, int[] tasks, int first, Dictionary<int, string> states, Action poll)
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
                failures = failures < 20 ? failures + 1 : throw new IOException($"Slurm does not answer: {text}");
                continue;
            }

            var lines = (succeeded ? text : "").Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Trim().Split(' ')).ToList();
            if (lines.TrueForAll(line => EndStates.Contains(line[^1])))
            {
                Array.ForEach(tasks, task =>
                    states[task] = lines.Find(line => line[0] == (task - first).ToString(CultureInfo.InvariantCulture))?[^1] ?? "CANCELLED");
                return;
            }

            failures = 0;
        }
    }

    private void Cancel() => SlurmCommands.Run("scancel", $"--name={JobName}", $"--user={Environment.UserName}");
}
