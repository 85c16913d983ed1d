using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>
/// Chooses trials until the budget is spent: what the user named, then the portfolio, then the tuner's proposals, and
/// last an ensemble. The next trial depends on the journal and the seed, so a resumed search goes on as if unbroken.
/// </summary>
internal sealed class TunedSearch
{
    private const int LeastTrialsForEnsemble = 8;
    private readonly SearchContext context;
    private readonly SearchBudget budget;
    private readonly Proposer proposer;
    private readonly StoppingRule stoppingRule;
    private readonly Ensembles ensembles;
    private readonly bool wantsEnsemble;
    private (int Trials, IReadOnlyList<Pipeline> Pipelines) toRefit = (0, []);

    /// <param name="context">What it works with.</param>
    /// <param name="blind">Whether to draw pipelines at random, as a yardstick for the tuner.</param>
    public TunedSearch(SearchContext context, bool blind = false)
    {
        this.context = context;
        budget = new SearchBudget(context, context.Deadline);
        proposer = new Proposer(context, budget, blind);
        stoppingRule = new StoppingRule(context);
        ensembles = new Ensembles(context, budget);
        wantsEnsemble = context.Objective.AllowsEnsembles && Settings.Pipelines.Count == 0
            && (Settings.Trials ?? int.MaxValue) >= LeastTrialsForEnsemble;
        context.Loop.Log.Adjust = stoppingRule.Handicapped;
    }

    private ExperimentSettings Settings => context.Settings;

    private IReadOnlyList<Trial> Trials => context.Trials;

    private Trial? Best => context.Loop.Log.Best;

    /// <summary>What would have to be refitted if the search ended now.</summary>
    private IReadOnlyList<Pipeline> ToRefit
    {
        get
        {
            if (toRefit.Trials != Trials.Count && Best is { } best)
            {
                var members = (wantsEnsemble ? ensembles.Baseline(Trials, proposer.IsCore) : []).Append(best)
                    .SelectMany(trial => trial.Members).Select(member => member.Pipeline).Distinct();
                toRefit = (Trials.Count, [.. members.Select(text => Pipeline.Parse(text, context.Catalog))]);
            }

            return toRefit.Pipelines;
        }
    }

    // Listed pipelines do not depend on one another's scores, so a cluster gets them all.
    private int ClusterWidth => Math.Max(context.Loop.Runner.Lanes, Settings.Pipelines.Count);

    /// <summary>Returns the winner. Cancellation is thrown on only where no trial has finished.</summary>
    public Trial Run()
    {
        try
        {
            var limit = Settings.Trials ?? int.MaxValue;
            RunTrials(wantsEnsemble ? limit - 1 : limit);
            if (wantsEnsemble && Trials.Count < limit && Trials is [.., { IsEnsemble: false }] && Best is not null)
            {
                AddEnsemble();
            }

            if (Settings.Trials is not null)
            {
                RunTrials(limit);
            }
        }
        catch (OperationCanceledException) when (Best is not null)
        {
            context.Loop.Interrupted = true;
        }

        return Best ?? throw new BadInputException(Trials.Count == 0
            ? "No pipeline fits these data within the memory that is allowed. Try fewer --channels, or more --memory."
            : $"No trial could be finished. The first, {Trials[0].Pipeline}, said: {Trials[0].Note}");
    }

    /// <summary>A network that several trials use is trained once, by the first of them.</summary>
    private static bool SharesNetwork(List<Proposal> batch, Proposal next) => batch
        .SelectMany(own => own.Pipeline.TrainedInEpochs).Select(stage => stage.ToString())
        .Intersect(next.Pipeline.TrainedInEpochs.Select(stage => stage.ToString())).Any();

    // After a resume or on a cluster, the members' scores must be computed again, which may take too long.
    private void AddEnsemble()
    {
        var user = Workers.Cancellation;
        using var limit = new Deadline(budget.LeftForEnsemble(ToRefit)).Cancelling(0, user);
        using var limits = Workers.Use(Workers.Threads, limit.Token);
        try
        {
            if (ensembles.Build(Trials, proposer.IsCore) is { } ensemble)
            {
                context.Loop.Log.Add(ensemble);
            }
        }
        catch (Exception error)
            when (error is OperationCanceledException or OutOfMemoryException && !user.IsCancellationRequested)
        {
            context.Log.Note(
                $"No ensemble was tried, for lack of {(error is OutOfMemoryException ? "memory" : "time")}.");
        }
    }

    private void RunTrials(int limit)
    {
        while (Trials.Count < limit && SecondsLeft() > 0 && !HasSettled() && Plan(limit) is { Count: > 0 } batch)
        {
            var first = Trials.Count + 1;
            if (batch is [var only])
            {
                context.Log.Starting(first, only.Pipeline);
            }
            else
            {
                context.Log.Activity($"waiting for trials {first} to {first + batch.Count - 1}");
            }

            var threads = batch.Count > 1 && context.Loop.Runner.IsInProcess ? budget.NetworkLanes : Workers.Threads;
            using var lanes = Workers.Use(threads, Workers.Cancellation);
            context.Loop.Run([.. batch.Select(trial => TrialSeries.Of(trial, MostSeconds(trial)))], SecondsLeft);
        }

        // There is no limit until a first trial has finished, so that every search ends with a model.
        double SecondsLeft()
        {
            if (Best is not { } best)
            {
                return double.PositiveInfinity;
            }

            // Time is kept for the slowest network. Another joins the ensemble if a core or time is left for it.
            var retraining = (wantsEnsemble ? ensembles.Networks(Trials) : []).Append(best)
                .Max(trial => budget.Retraining([trial]));
            return budget.Left(ToRefit) - (wantsEnsemble ? budget.EnsembleReserve : 0) - retraining;
        }
    }

    /// <summary>
    /// One trial, which gets all cores; or networks, which get one each; or as many trials as a cluster runs at once.
    /// Those that are planned but have not run count as poor ones, which steers the next proposal away from them.
    /// </summary>
    private List<PlannedTrial> Plan(int limit)
    {
        var best = ToRefit;
        var proposals = new List<Proposal>();
        var assumed = Trials.ToList();
        while (HasRoom(proposals) && assumed.Count < limit
            && proposer.Next(assumed, best) is { } next && CanJoin(proposals, next))
        {
            proposals.Add(next);
            var unscored = new PlannedTrial(next.Pipeline).Unscored(TrialStatus.Stopped);
            assumed.Add(unscored with { Number = assumed.Count + 1 });
        }

        var later = Math.Min(proposals.LastOrDefault()?.LaterNetworks ?? 0, limit - assumed.Count);
        var trainings = proposals.Count + later;
        var laterTurns = context.Loop.Runner.IsInProcess ? (trainings - 1) / budget.NetworkLanes
            : ClusterWidth > 1 ? 0
            : trainings - 1;

        // Which trials have ended when a network starts depends on the cores, and its result must not.
        return proposals.ConvertAll(next => new PlannedTrial(next.Pipeline)
        {
            Rivals = next.IsNeverStopped || (next.IsForeseen && next.Pipeline.TrainsInEpochs) ? [] : [.. Trials],
            TrainingTime = budget.TrainingTime(next.Pipeline, laterTurns),
        });
    }

    private bool HasRoom(List<Proposal> batch) => context.Loop.Runner.IsInProcess
        ? batch.TrueForAll(own => own.Pipeline.TrainsInEpochs) && (batch.Count == 0 || budget.NetworkLanes > 1)
        : batch.Count < ClusterWidth;

    /// <summary>
    /// Whether a trial may run beside those of the batch. In this process only networks do. All that the user named
    /// join, and queue for the cores. Others join while a core is free, but the tuner's do not under a set number of
    /// trials, where the result must not depend on the cores.
    /// </summary>
    private bool CanJoin(List<Proposal> batch, Proposal next)
    {
        var isFree = batch.Count < budget.NetworkLanes && (next.IsForeseen || Settings.Trials is null);
        return batch.Count == 0 || !context.Loop.Runner.IsInProcess
            || (next.Pipeline.TrainsInEpochs && !SharesNetwork(batch, next) && (next.IsOwed || isFree));
    }

    /// <summary>
    /// A trial that the search chose for itself is stopped where it takes far longer than was estimated.
    /// </summary>
    private double MostSeconds(PlannedTrial trial) =>
        context.Loop.Runner.IsInProcess && Best is not null
            && trial is { Rivals.Count: > 0, TrainingTime: null } && !proposer.IsNamed(trial.Pipeline)
            ? budget.MostTrialSeconds
            : double.PositiveInfinity;

    private bool HasSettled()
    {
        if (stoppingRule.ReasonToStop(Trials, Best) is not { } reason || proposer.Owes(Trials, ToRefit))
        {
            return false;
        }

        context.Log.Note($"The search stopped before its time was up: {reason}.");
        return true;
    }
}
