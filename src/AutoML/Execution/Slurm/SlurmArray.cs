using EegMl.Core;
using static System.FormattableString;

namespace EegMl.AutoML;

/// <summary>
/// Hands one batch of tasks to Slurm as a job array, and waits for their answers in the shared folder.
/// Slurm decides what runs when and where.
/// </summary>
internal sealed class SlurmArray
{
    private const int Attempts = 2;

    // Slurm's default limit on an array is 1,001 tasks.
    private const int LargestArray = 1000;

    private const string Completed = "COMPLETED";
    private const string Unlisted = "no longer listed";

    private readonly Dictionary<int, string> states = [];
    private readonly ExperimentSettings settings;
    private readonly RunLog log;
    private readonly SlurmCommands slurm;
    private readonly SlurmJobs jobs;
    private readonly string folder;
    private readonly string batch;
    private int passed;

    public SlurmArray(ExperimentSettings settings, RunFolder run, RunLog log, SlurmCommands? slurm = null)
    {
        this.settings = settings;
        this.log = log;
        this.slurm = slurm ?? new SlurmCommands();
        folder = Path.GetFullPath(run["slurm"]);
        jobs = new SlurmJobs(settings, folder, this.slurm);

        // In a folder of its own, no late job of an earlier batch and no host's cache can pass old files off as this
        // one's.
        batch = Path.Combine(folder, Guid.NewGuid().ToString("N"));
    }

    /// <summary>
    /// Calls <paramref name="answered"/> for each task, in order. Any failure or cancellation cancels the jobs, and
    /// still passes on the answers that are there.
    /// </summary>
    public void Run(IReadOnlyList<SlurmTask> tasks, Action<int, SlurmAnswer> answered)
    {
        // Only a run that was killed, or could not cancel its jobs, leaves its folder with batches in it.
        CancelEarlierJobs(mustSucceed: Directory.Exists(folder));
        RemoveBatches();
        string? leftRunning = null;
        try
        {
            foreach (var (index, task) in tasks.Index())
            {
                RunJson.Write(TaskFile(index), task);
            }

            foreach (var chunk in Enumerable.Range(0, tasks.Count).Chunk(LargestArray))
            {
                RunChunk(chunk, () => Pass(all: false));
            }

            Pass(all: true);
        }
        catch
        {
            leftRunning = jobs.Cancel();
            if (leftRunning is not null)
            {
                log.Note(leftRunning);
            }

            foreach (var index in Enumerable.Range(passed, tasks.Count - passed).Where(HasAnswer))
            {
                answered(index, Answer(index));
            }

            throw;
        }
        finally
        {
            if (leftRunning is null)
            {
                RemoveBatches();
            }
        }

        void Pass(bool all)
        {
            while (passed < tasks.Count && (all || HasAnswer(passed)))
            {
                var index = passed++;
                answered(index, HasAnswer(index) ? Answer(index) : Failure(index));
            }
        }
    }

    private void RunChunk(int[] chunk, Action poll)
    {
        var partitions = settings.Partition ?? Environment.GetEnvironmentVariable("SBATCH_PARTITION") ?? "";
        var open = chunk;
        for (var attempt = 1; attempt <= Attempts && open.Length > 0; attempt++)
        {
            if (attempt > 1)
            {
                var how = Spelling.List(open.Select(index => states[index]).Distinct());
                log.Note($"Slurm jobs ended without an answer ({how}), and are submitted once more.");
            }

            var watch =
                new SlurmWatch(jobs, slurm, log.Activity, poll) { HasSeveralPartitions = partitions.Contains(',') };
            var ended = watch.UntilEnded(jobs.Submit(batch, open, chunk[0]));
            var others = ended.GetValueOrDefault(SlurmJobState.Several, Unlisted);
            Array.ForEach(open, index => states[index] = ended.GetValueOrDefault(index - chunk[0], others));

            // A job completes only after it has written its answer.
            var expected = Array.FindAll(open, index => states[index] is Completed or Unlisted);
            watch.UntilVisible(() => Array.TrueForAll(expected, HasAnswer));
            open = Array.FindAll(open, index => !HasAnswer(index));
            if (open.Length > 0)
            {
                // Whatever the listing said, no job may outlive this point.
                CancelEarlierJobs(mustSucceed: true);
            }
        }
    }

    private void CancelEarlierJobs(bool mustSucceed)
    {
        if (jobs.Cancel() is { } problem && mustSucceed)
        {
            throw new IOException($"{problem} Until then no more are submitted, so that none runs twice.");
        }
    }

    private string TaskFile(int index) => Path.Combine(batch, Invariant($"{index}.json"));

    private bool HasAnswer(int index) => File.Exists(SlurmTask.AnswerFile(TaskFile(index)));

    private SlurmAnswer Answer(int index) => RunJson.Read<SlurmAnswer>(SlurmTask.AnswerFile(TaskFile(index)));

    private SlurmAnswer Failure(int index)
    {
        var problem = $"Its Slurm job ended without an answer, twice ({states[index]}).";
        var output = Path.ChangeExtension(TaskFile(index), ".log");
        if (!File.Exists(output))
        {
            return new SlurmAnswer(Problem: problem);
        }

        var kept = Path.Combine(folder, Invariant($"{index}.{Path.GetFileName(batch)[..8]}.failed"));
        File.Move(output, kept);
        return new SlurmAnswer(Problem: $"{problem} Its output is in {kept}.");
    }

    /// <summary>Leaves only the output of failed jobs.</summary>
    private void RemoveBatches()
    {
        try
        {
            var batches = Directory.GetDirectories(folder).Where(path => Guid.TryParse(Path.GetFileName(path), out _));
            File.Delete(jobs.ClusterFile);
            batches.ToList().ForEach(path => Directory.Delete(path, recursive: true));
            Directory.Delete(folder);
        }
        catch (IOException)
        {
            // There is no folder yet, or it holds such output. NFS also keeps a file while an ending job has it open.
        }
    }
}
