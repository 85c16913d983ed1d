using EegMl.Core;
using static System.FormattableString;

namespace EegMl.AutoML;

/// <summary>Waits for one job array to end, and says why it has not started.</summary>
/// <param name="jobs">The run's jobs.</param>
/// <param name="slurm">Lets time pass.</param>
/// <param name="tell">Hears why the wait goes on.</param>
/// <param name="poll">Is called after each look at the queue.</param>
internal sealed class SlurmWatch(SlurmJobs jobs, SlurmCommands slurm, Action<string> tell, Action poll)
{
    // The pauses grow, to spare the controller that a whole cluster shares.
    private const double PauseGrowth = 1.15;
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(0.25);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan FilePause = TimeSpan.FromSeconds(1);

    // Jobs go on while the controller restarts, which takes minutes on a large cluster.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(15);

    // A new job's reason holds only until the scheduler has looked at it.
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(5);

    private readonly HashSet<string> told = [];
    private TimeSpan waited;

    /// <summary>Whether jobs may start in any of several partitions. Their reason then speaks of only one.</summary>
    public bool HasSeveralPartitions { get; init; }

    /// <summary>Returns the state that each job ended in, for those that Slurm still lists.</summary>
    public Dictionary<int, string> UntilEnded(string job)
    {
        var answeredAt = waited;
        var couldStartAt = waited;
        for (var pause = FirstPause; ; pause = Shorter(pause * PauseGrowth, LongestPause))
        {
            Wait(pause);
            var (listed, complaint) = jobs.List(job);
            poll();
            if (listed is null)
            {
                TellOnce($"Slurm does not answer, and job {job} is left to go on meanwhile: {complaint}");
                if (waited - answeredAt > LongestSilence)
                {
                    throw new IOException(
                        Invariant($"Slurm has not answered for {LongestSilence.TotalMinutes} minutes: {complaint}"));
                }

                continue;
            }

            answeredAt = waited;
            var open = listed.FindAll(state => !state.HasEnded);
            if (open is [])
            {
                return listed.DistinctBy(state => state.Index).ToDictionary(state => state.Index, state => state.State);
            }

            var isQueued = open.TrueForAll(state => state.IsQueued);
            var stuck = isQueued && !HasSeveralPartitions ? open.Find(state => state.CanNeverStart) : null;
            couldStartAt = stuck is null ? waited : couldStartAt;
            if (stuck is not null && waited - couldStartAt > Settling)
            {
                throw new BadInputException(
                    $"Slurm will never start job {job}, for the reason {stuck.Reason}. Ask for less with --job-time, "
                    + "--memory, --threads or --gpus, or give another --partition or --account.");
            }

            if (isQueued && waited > Settling)
            {
                var reason = open.Select(state => state.Reason)
                    .FirstOrDefault(text => text is not ("" or "None" or "JobArrayTaskLimit"));
                TellOnce($"Slurm job {job} waits in the queue{(reason is null ? "" : $": {reason}")}");
            }
        }
    }

    /// <summary>Gives a shared file system the time to show what jobs have written.</summary>
    public void UntilVisible(Func<bool> visible)
    {
        var started = waited;
        while (!visible() && waited - started < SlurmJobs.LongestFileDelay)
        {
            TellOnce("Slurm jobs have ended; waiting for the shared file system to show their answers");
            Wait(FilePause);
        }
    }

    private static TimeSpan Shorter(TimeSpan a, TimeSpan b) => a < b ? a : b;

    private void Wait(TimeSpan pause)
    {
        slurm.Wait(pause, Workers.Cancellation);
        Workers.Cancellation.ThrowIfCancellationRequested();
        waited += pause;
    }

    private void TellOnce(string message)
    {
        if (told.Add(message))
        {
            tell(message);
        }
    }
}
