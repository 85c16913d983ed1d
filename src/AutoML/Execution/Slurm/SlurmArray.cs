using EegMl.Core;
using static System.FormattableString;

namespace EegMl.AutoML;

/// <summary>Hands tasks to Slurm as a job array, and waits for their answers in the shared folder. Slurm decides what runs when and where.</summary>
internal sealed class SlurmArray(ExperimentSettings settings, RunFolder run, Action<string> note)
{
    private const int Attempts = 2;

    // Slurm's default limit on an array is 1,001 tasks.
    private const int LargestArray = 1000;

    private readonly string folder = Path.GetFullPath(run["slurm"]);

    private SlurmJobs Jobs => new(settings, folder);

    /// <summary>
    /// Calls <paramref name="answered"/> for each task, in order. Cancellation cancels the jobs, after passing on the answers that are there.
    /// </summary>
    public void Run(IReadOnlyList<SlurmTask> tasks, Action<int, SlurmAnswer> answered)
    {
        Jobs.Cancel();
        Directory.CreateDirectory(folder);
        var files = tasks.Select((_, index) => Path.Combine(folder, Invariant($"{index}.json"))).ToList();
        foreach (var (file, task) in files.Zip(tasks))
        {
            RunJson.Write(file, task);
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
                        var how = Spelling.List(open.Select(index => states[index]).Distinct());
                        note($"Slurm jobs ended without an answer ({how}), and are submitted once more.");
                    }

                    foreach (var (index, state) in Jobs.Run(open, chunk[0], () => Pass(all: false)))
                    {
                        states[index] = state;
                    }
                }
            }

            Pass(all: true);
        }
        catch
        {
            Jobs.Cancel();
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

        SlurmAnswer Answer(int index) => RunJson.Read<SlurmAnswer>(SlurmTask.AnswerFile(files[index]));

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
}
