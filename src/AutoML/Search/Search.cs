using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>What a search is told by its run, and how it answers.</summary>
/// <param name="Deadline">When the refitted winner must be scored and saved.</param>
/// <param name="TestShare">The number of test windows for each training window.</param>
/// <param name="Earlier">The trials of a run that is being resumed.</param>
/// <param name="Record">Journals a finished trial.</param>
/// <param name="Log">Where notes and progress go.</param>
internal sealed record SearchContext(Deadline Deadline, double TestShare, IReadOnlyList<Trial> Earlier, Action<Trial> Record, RunLog Log);

/// <summary>
/// Chooses and runs trials until the budget is spent: what the user named, then the portfolio, then the tuner's proposals, and last an ensemble.
/// It holds training windows only. The next trial depends on the journal and the seed, so a resumed search goes on as if unbroken.
/// </summary>
internal sealed class Search : ISearch
{
    private const int LeastTrialsForEnsemble = 8;
    private readonly Workbench bench;
    private readonly StageCatalog catalog;
    private readonly SearchContext context;
    private readonly Evaluator evaluator;
    private readonly Ensembles ensembles;
    private readonly Budget budget;
    private readonly Proposer proposer;
    private readonly List<Trial> trials;

    public Search(Workbench bench, Objective objective, StageCatalog catalog, SearchContext context, bool blind = false)
    {
        (this.bench, this.catalog, this.context, trials) = (bench, catalog, context, [.. context.Earlier]);
        evaluator = new Evaluator(bench, objective, catalog, context.Log.Activity);
        ensembles = new Ensembles(evaluator, objective, catalog);
        budget = new Budget(bench, objective, context.Deadline, context.TestShare);
        proposer = new Proposer(bench, catalog, budget, context.Log.Note, blind);
    }

    public IReadOnlyList<Trial> Trials => trials;

    public Evaluator Evaluator => evaluator;

    /// <summary>Whether cancellation ended the search before its budget did.</summary>
    public bool Interrupted { get; private set; }

    private ExperimentSettings Settings => bench.Settings;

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
                && ensembles.Build(trials.Count + 1, trials, budget.AllowsEnsemble) is { } ensemble)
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

    private void RunTrials(int? most, bool wantsEnsemble)
    {
        while (!(trials.Count >= most))
        {
            var best = BestMembers;
            var left = Best is null ? double.PositiveInfinity : budget.Left(best) - (wantsEnsemble ? budget.EnsembleReserve(best) : 0) - RetrainingSeconds();
            if (left <= 0 || HasSettled() || proposer.Next(trials, best, context.Deadline) is not { } next)
            {
                return;
            }

            context.Log.Activity($"trial {trials.Count + 1}: {next.Pipeline}");
            Record(Run(next, left, Math.Min(next.Waiting, most - trials.Count - 1 ?? int.MaxValue)));
        }
    }

    private Trial Run(Proposal next, double secondsLeft, int waiting)
    {
        var (user, started) = (Workers.Cancellation, context.Deadline.Elapsed);
        using var clock = new Deadline(secondsLeft).Cancelling(0, user);
        using var limits = Workers.Use(Workers.Threads, clock.Token);
        try
        {
            return evaluator.Run(trials.Count + 1, next.Pipeline, next.Named ? [] : trials, budget.ForNetwork(next.Pipeline, waiting));
        }
        catch (OperationCanceledException) when (!user.IsCancellationRequested)
        {
            var seconds = Math.Round(context.Deadline.Elapsed - started, 3);
            Member[] members = [new(next.Pipeline.FullText, 1)];
            return new Trial { Number = trials.Count + 1, Pipeline = next.Pipeline.ToString(), Status = TrialStatus.Stopped, Note = "Out of time.", Seconds = seconds, Members = members };
        }
    }

    private double RetrainingSeconds() => Best is { Curve: not null } best
        ? best.Seconds * ((Verifiers.NeedRefit(Settings) ? Verifiers.NetworkTimeShare : 0) + (bench.Final.NetworkFold is null ? 1 : 0) + (Settings.Audits ? 1 : 0)) : 0;

    // More trials on the same validation data only fit their noise. A longer budget buys more patience.
    private bool HasSettled()
    {
        if (Settings.Trials is not null || Settings.Pipelines.Count > 0 || context.Deadline.Seconds is not { } seconds)
        {
            return false;
        }

        var patience = (int)Math.Max(30, seconds / 6);
        var before = trials.SkipLast(patience).Where(trial => trial.Status == TrialStatus.Done).Min(trial => trial.Loss);
        var settled = Best?.Loss > 0.98 * before;
        if (settled)
        {
            context.Log.Note($"The search stopped before its time was up: {patience} trials in a row brought no real gain.");
        }

        return settled;
    }

    private void Record(Trial trial)
    {
        context.Record(trial);
        trials.Add(trial);
        context.Log.Finished(trial, Best);
    }
}
