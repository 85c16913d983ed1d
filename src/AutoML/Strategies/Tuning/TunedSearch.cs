using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>
/// Chooses and runs trials until the budget is spent: what the user named, then the portfolio, then the tuner's proposals, and last an ensemble.
/// It holds training windows only. The next trial depends on the journal and the seed, so a resumed search goes on as if unbroken.
/// </summary>
internal sealed class TunedSearch : ISearch
{
    private const int LeastTrialsForEnsemble = 8;
    private readonly PipelineFitter fitter;
    private readonly StageCatalog catalog;
    private readonly SearchContext context;
    private readonly TrialEvaluator evaluator;
    private readonly Ensembles ensembles;
    private readonly SearchBudget budget;
    private readonly ITrialRunner runner;
    private readonly Proposer proposer;
    private readonly StoppingRule stoppingRule;
    private readonly List<Trial> trials;

    public TunedSearch(PipelineFitter fitter, Objective objective, StageCatalog catalog, SearchContext context, bool blind = false)
    {
        (this.fitter, this.catalog, this.context, trials) = (fitter, catalog, context, [.. context.Earlier]);
        evaluator = new TrialEvaluator(fitter, objective, catalog, context.Log.Activity);
        runner = context.Runner ?? new LocalTrials(evaluator);
        ensembles = new Ensembles(evaluator, objective, catalog);
        budget = new SearchBudget(fitter, objective, context.Deadline, context.TestShare);
        proposer = new Proposer(fitter, catalog, budget, context.Log.Note, blind);
        stoppingRule = new StoppingRule(fitter, objective, context.Deadline);
    }

    public IReadOnlyList<Trial> Trials => trials;

    /// <summary>Whether cancellation ended the search before its budget did.</summary>
    public bool Interrupted { get; private set; }

    private ExperimentSettings Settings => fitter.Settings;

    private Trial? Best => Trial.Rank(trials) is [{ Status: TrialStatus.Done } best, ..] ? best : null;

    private IReadOnlyList<Pipeline> BestMembers => [.. Best?.Members.Select(member => Pipeline.Parse(member.Pipeline, catalog)) ?? []];

    /// <summary>Returns the winner. Cancellation is thrown on only where no trial has finished.</summary>
    public Trial Run()
    {
        try
        {
            var wantsEnsemble = Settings.Pipelines.Count == 0 && !(Settings.Trials < LeastTrialsForEnsemble);
            RunTrials(Settings.Trials - (wantsEnsemble ? 1 : 0), wantsEnsemble);
            if (wantsEnsemble && !(trials.Count >= Settings.Trials) && trials is [.., { Members.Count: 1 }]
                && BuildEnsemble() is { } ensemble)
            {
                Record(ensemble);
            }

            if (Settings.Trials is not null)
            {
                RunTrials(Settings.Trials, wantsEnsemble: false);
            }
        }
        catch (OperationCanceledException) when (Best is not null)
        {
            Interrupted = true;
        }

        return Best ?? throw new BadInputException(trials.Count == 0
            ? "No pipeline fits these data within the memory that is allowed. Try fewer --channels, or more --memory."
            : $"No trial could be finished. The first, {trials[0].Pipeline}, said: {trials[0].Note}");
    }

    // After a resume or on a cluster, the members' scores must be computed again, which the time or the memory may not allow.
    private Trial? BuildEnsemble()
    {
        var user = Workers.Cancellation;
        using var limit = new Deadline(budget.LeftForEnsemble(BestMembers)).Cancelling(0, user);
        using var limits = Workers.Use(Workers.Threads, limit.Token);
        try
        {
            return ensembles.Build(trials.Count + 1, trials, budget.AllowsEnsemble);
        }
        catch (Exception error) when (error is OperationCanceledException or OutOfMemoryException && !user.IsCancellationRequested)
        {
            context.Log.Note($"No ensemble was tried, for lack of {(error is OutOfMemoryException ? "memory" : "time")}.");
            return null;
        }
    }

    private void RunTrials(int? most, bool wantsEnsemble)
    {
        while (!(trials.Count >= most))
        {
            var best = BestMembers;
            var left = Best is null ? double.PositiveInfinity : budget.Left(best) - (wantsEnsemble ? budget.EnsembleReserve(best) : 0) - RetrainingSeconds();
            if (left <= 0 || HasSettled() || Plan(best, most ?? int.MaxValue) is not { Count: > 0 } batch)
            {
                return;
            }

            context.Log.Activity(batch is [var only] ? $"trial {only.Number}: {only.Pipeline}" : $"waiting for trials {batch[0].Number} to {batch[^1].Number}");
            Run(batch, left);
        }
    }

    // Trials that are planned but have not run count as poor ones, which steers the next proposal away from them.
    private List<PlannedTrial> Plan(IReadOnlyList<Pipeline> best, int most)
    {
        var (batch, assumed) = (new List<PlannedTrial>(), trials.ToList());
        while (batch.Count < runner.Width && assumed.Count < most && proposer.Next(assumed, best, context.Deadline) is { } next)
        {
            var waiting = runner.Width > 1 ? 0 : Math.Min(next.Waiting, most - assumed.Count - 1);
            batch.Add(new PlannedTrial(assumed.Count + 1, next.Pipeline, next.Named ? [] : [.. trials], budget.ForNetwork(next.Pipeline, waiting)));
            assumed.Add(batch[^1].Unfinished(TrialStatus.Stopped, null));
        }

        return batch;
    }

    private void Run(List<PlannedTrial> batch, double secondsLeft)
    {
        var (user, clock) = (Workers.Cancellation, new Deadline(secondsLeft));
        using var limit = clock.Cancelling(0, user);
        using var limits = Workers.Use(Workers.Threads, limit.Token);
        var ended = new HashSet<int>();
        try
        {
            // Where an interruption leaves holes in a batch, the later trials move up, so that the journal counts on.
            runner.Run(batch, trial =>
            {
                ended.Add(trial.Number);
                Record(trial with { Number = trials.Count + 1 });

                // The clock waits for the first trial that finishes, and for no other.
                if (double.IsInfinity(secondsLeft) && Best is not null && budget.Left(BestMembers) is var left and < Deadline.Never)
                {
                    limit.CancelAfter(TimeSpan.FromSeconds(Math.Max(0, left)));
                }
            });
        }
        catch (OperationCanceledException) when (!user.IsCancellationRequested)
        {
            foreach (var late in batch.Where(trial => !ended.Contains(trial.Number)))
            {
                var stopped = late.Unfinished(TrialStatus.Stopped, "Out of time.");
                Record(stopped with { Number = trials.Count + 1, Seconds = Math.Round(clock.Elapsed, 3) });
            }
        }
    }

    private double RetrainingSeconds() => Best is { Curve: not null } best ? best.Seconds * budget.Retrainings : 0;

    private bool HasSettled()
    {
        if (stoppingRule.ReasonToStop(trials, Best) is not { } reason || proposer.Owes(trials))
        {
            return false;
        }

        context.Log.Note($"The search stopped before its time was up: {reason}.");
        return true;
    }

    private void Record(Trial trial)
    {
        trial = stoppingRule.Handicapped(trial);
        context.Record(trial);
        trials.Add(trial);
        context.Log.Finished(trial, Best);
    }
}
