using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>
/// The one place where a search spends its time. A strategy says what to try; the loop runs it here or on a cluster,
/// stops it when the time is up, journals it, and answers from the journal what ran before a resume.
/// </summary>
internal sealed class TrialLoop(ITrialRunner runner, TrialLog log)
{
    private readonly Lock gate = new();

    public TrialLog Log => log;

    public ITrialRunner Runner => runner;

    /// <summary>Whether the user's cancellation ended the search before its budget did.</summary>
    public bool Interrupted { get; set; }

    /// <summary>
    /// Runs the series side by side, each to its end. Trials are numbered series after series, whichever ends first,
    /// so that their numbers do not depend on the number of cores. The user's cancellation is thrown on, after what
    /// has finished is in the journal.
    /// </summary>
    /// <param name="series">What to try.</param>
    /// <param name="secondsLeft">
    /// Asked before and after each trial. No trial starts without time, and one that outlasts it is stopped. Infinity
    /// lets a strategy wait for its first result.
    /// </param>
    public void Run(IReadOnlyList<TrialSeries> series, Func<double> secondsLeft)
    {
        var user = Workers.Cancellation;
        var lanes = series.Select(own => new Lane(own)).ToArray();
        var batches = runner.IsInProcess ? lanes.Chunk(1).ToArray() : [lanes];
        var round = new Round(new Queue<Lane>(lanes), secondsLeft, user);
        try
        {
            Workers.For(batches.Length, index => Drive(batches[index], round));
        }
        catch (OperationCanceledException)
        {
            Interrupted = true;
            Array.ForEach(lanes, lane => lane.IsOver = true);
            Journal(round);
            throw;
        }
    }

    private void Drive(Lane[] lanes, Round round)
    {
        using var cores = Workers.Use(lanes.Any(lane => lane.Series.OnOneCore) ? 1 : Workers.Threads, round.User);
        while (Array.FindAll(lanes, lane => Advance(lane, round)) is { Length: > 0 } waiting)
        {
            RunBatch(waiting, round);
        }
    }

    /// <summary>Moves a series on to its next trial that has to run, if it has one.</summary>
    private bool Advance(Lane lane, Round round)
    {
        while (!lane.IsOver)
        {
            round.User.ThrowIfCancellationRequested();
            if (lane.Series.Next() is not { } next)
            {
                lane.IsOver = true;
                Journal(round);
            }
            else if (log.Recall(next) is { } known)
            {
                lane.Series.Hear(known);
            }
            else if (SecondsLeft([lane], round) <= 0)
            {
                lane.Series.Hear(next.Unscored(TrialStatus.Stopped, PlannedTrial.OutOfTime));
            }
            else
            {
                lane.Running = next;
                return true;
            }
        }

        return false;
    }

    private void RunBatch(Lane[] lanes, Round round)
    {
        var clock = new Deadline(SecondsLeft(lanes, round));
        using var limit = clock.Cancelling(0, round.User);
        using var limits = Workers.Use(Workers.Threads, limit.Token);
        try
        {
            runner.Run([.. lanes.Select(lane => lane.Running!)], (index, trial) =>
            {
                End(lanes[index], trial, round);
                Deadline.CancelIn(limit, SecondsLeft(lanes, round));
            });
        }
        catch (OperationCanceledException) when (!round.User.IsCancellationRequested)
        {
            foreach (var lane in lanes.Where(lane => lane.Running is not null))
            {
                var stopped = lane.Running!.Unscored(TrialStatus.Stopped, PlannedTrial.OutOfTime);
                End(lane, stopped with { Seconds = Math.Round(clock.Elapsed, 3) }, round);
            }
        }
    }

    private double SecondsLeft(Lane[] lanes, Round round)
    {
        lock (gate)
        {
            return Math.Min(round.SecondsLeft(), lanes.Max(lane => lane.Series.MostSeconds - lane.Series.SpentSeconds));
        }
    }

    private void End(Lane lane, Trial trial, Round round)
    {
        lock (gate)
        {
            lane.Running = null;
            lane.Series.Hear(trial);
            lane.Unjournalled.Enqueue(trial);
            Journal(round);
        }
    }

    private void Journal(Round round)
    {
        lock (gate)
        {
            while (round.Unjournalled.TryPeek(out var first))
            {
                while (first.Unjournalled.TryDequeue(out var trial))
                {
                    log.Add(trial);
                }

                if (!first.IsOver && !first.Series.HasNoMoreTrials)
                {
                    return;
                }

                round.Unjournalled.Dequeue();
            }
        }
    }

    private sealed record Round(Queue<Lane> Unjournalled, Func<double> SecondsLeft, CancellationToken User);

    private sealed class Lane(TrialSeries series)
    {
        public TrialSeries Series => series;

        public PlannedTrial? Running { get; set; }

        public Queue<Trial> Unjournalled { get; } = [];

        public bool IsOver { get; set; }
    }
}
