using EegMl.Core;
using EegMl.Features;

namespace EegMl.AutoML;

/// <summary>
/// Decides what a search can afford, in time and in memory. Without a deadline it uses estimates alone, never the
/// clock, so that the same seed gives the same trials on any machine.
/// </summary>
internal sealed class SearchBudget(SearchContext context, Deadline deadline)
{
    // A model should score well within real time: this is for the features of a 2 s window.
    private const double MostSecondsForAWindow = 1.5e-3;

    // An ensemble may take as long as this many such trials.
    private const double MostEnsembleCost = 3;

    // Without a deadline, this keeps a search from choosing a trial that would take hours.
    private const double MostEstimatedSeconds = 120;

    // The largest share of the whole time that one trial may take, and one that trains in epochs.
    private const double MostTrialShare = 1.0 / 8;
    private const double MostTrainingShare = 1.0 / 3;

    // The rest of the cache is for the features that trials share.
    private const double MostCacheShare = 0.6;

    // Reading the test recordings, writing and checking the model, and the report: about two passes over the signal.
    private const double FinishingSecondsPerSample = 3e-8;

    // Estimates of refits are this uncertain, and a run must not overrun.
    private const double RefitSafety = 1.5;

    // The part of the estimated time for finishing that is left without its safety margins.
    private const double BareFinishingShare = 0.7;

    // A network's last epoch and its export come after its training time, and get the rest.
    private const double TrainingShareOfLeft = 0.85;

    /// <summary>
    /// How often a winner that trains in epochs is trained again: for thresholds, the refit and audits.
    /// </summary>
    public double Retrainings => (After.SetsThresholds ? Verifiers.RefitTimeShare : 0)
        + (Fitter.Final.StoppingFold is null ? 1 : 0) + After.AuditRefits;

    /// <summary>The most that a trial of the search's own choice may take, unless it trains in epochs.</summary>
    public double MostTrialSeconds => deadline.Seconds * MostTrialShare ?? double.PositiveInfinity;

    /// <summary>How many networks train at once: each takes a core, and holds a copy of the training windows.</summary>
    public int NetworkLanes => (int)Math.Clamp(
        Fitter.Cache.BudgetBytes / (2.0 * sizeof(float) * Rows * Fitter.Training.Shape.Size), 1, Workers.Threads);

    /// <summary>Seconds to set aside for weighing the members of an ensemble: 3% of the time, and at most 2.</summary>
    public double EnsembleReserve => Math.Min(0.03 * (deadline.Seconds ?? 0), 2);

    private PipelineFitter Fitter => context.Fitter;

    private CostModel Costs => Fitter.Costs;

    private FinishingWork After => context.Finishing;

    private int Rows => Fitter.Training.Count;

    /// <summary>Seconds on one core of a trial from nothing.</summary>
    public double Estimated(Pipeline pipeline) => TrialSeconds(pipeline, Costs.Estimated, _ => false);

    /// <summary>The same for a trial that finds the filtered signal and the features of these earlier ones.</summary>
    public Func<Pipeline, double> EstimatedAfter(IEnumerable<Pipeline> earlier)
    {
        var computed = earlier.SelectMany(trial => trial.Features, (trial, feature) => (trial.Filter, feature))
            .ToLookup(used => used.Filter.ToString(), used => used.feature.ToString());
        return pipeline =>
        {
            var known = computed[pipeline.Filter.ToString()];
            var filtering = known.Any() ? 0 : CostModel.FilterSeconds * Rows * Fitter.Training.Shape.Size;
            return filtering + TrialSeconds(pipeline, Costs.Estimated, feature => known.Contains(feature.ToString()));
        };
    }

    /// <summary>Seconds that are left for trials, if this is what must be refitted afterwards.</summary>
    public double Left(IReadOnlyList<Pipeline> winner) => deadline.Left - Finishing(winner);

    /// <summary>Whether the search may choose this trial of its own accord.</summary>
    public bool Allows(Pipeline pipeline, IReadOnlyList<Pipeline> best)
    {
        if (!FitsMemory(pipeline) || !IsQuick([pipeline])
            || !new Latency(Fitter.Settings, Fitter.Training.Shape).Allows(pipeline.Filter))
        {
            return false;
        }

        if (deadline.Seconds is not { } total)
        {
            return pipeline.TrainsInEpochs || Estimated(pipeline) <= MostEstimatedSeconds;
        }

        var seconds = TrialSeconds(pipeline, Costs.Expected, feature => Fitter.Has(pipeline.Filter, feature));
        return seconds <= total * (pipeline.TrainsInEpochs ? MostTrainingShare : MostTrialShare)
            && seconds <= Math.Min(Left(best), Left([pipeline]));
    }

    /// <summary>An ensemble is worth more than the slack in the time for finishing, and may use it.</summary>
    public double LeftForEnsemble(IReadOnlyList<Pipeline> members) =>
        deadline.Left - (BareFinishingShare * Finishing(members));

    public bool AllowsEnsemble(IReadOnlyList<Pipeline> members, double retrainingSeconds) =>
        IsQuick(members, MostEnsembleCost) && LeftForEnsemble(members) > retrainingSeconds;

    /// <summary>The time for training these trials' networks again, side by side, as often as a winner's is.</summary>
    public double Retraining(IEnumerable<Trial> trials)
    {
        var seconds = trials.Where(trial => trial.TrainedInEpochs).Select(trial => trial.RefitSeconds)
            .Append(0).ToList();
        return Retrainings * Math.Max(seconds.Max(), seconds.Sum() / Workers.Threads);
    }

    /// <summary>
    /// The time for each stage that trains in epochs, where <paramref name="others"/> more turns of such trials follow.
    /// </summary>
    public TimeSpan? TrainingTime(Pipeline pipeline, int others)
    {
        if (deadline.Seconds is null || !pipeline.TrainsInEpochs)
        {
            return null;
        }

        var left = Left([pipeline with { Features = [.. pipeline.Features.OfType<Feature>()] }]);
        var trainings = (1 + others + Retrainings) * pipeline.TrainedInEpochs.Count();
        return TimeSpan.FromSeconds(Math.Max(1, TrainingShareOfLeft * left / trainings));
    }

    private static IEnumerable<Stage> DistinctFeatures(IReadOnlyList<Pipeline> members) => members
        .SelectMany(member => member.Features.Select(feature => (Key: $"{member.Filter}{feature}", Stage: feature)))
        .DistinctBy(entry => entry.Key).Select(entry => entry.Stage);

    private bool FitsMemory(Pipeline pipeline) =>
        Costs.FitBytes(pipeline, Rows) <= MostCacheShare * Fitter.Cache.BudgetBytes;

    private bool IsQuick(IReadOnlyList<Pipeline> members, double trials = 1)
    {
        var seconds = DistinctFeatures(members).OfType<Feature>().Where(feature => feature.HasGraph)
            .Sum(feature => Costs.Estimated(feature, 1));
        return seconds <= trials * MostSecondsForAWindow * Math.Max(1, Fitter.Training.Shape.Seconds / 2);
    }

    private double TrialSeconds(Pipeline pipeline, Func<Stage, int, int, double> cost, Func<Stage, bool> isThere)
    {
        var folds = Fitter.Folds.Count;
        var features = pipeline.Features.OfType<Feature>().Where(feature => !isThere(feature))
            .Sum(feature => cost(feature, Rows, 0) * (feature.UsesLabels ? 2 * folds : 1));
        var learner = pipeline.Learner.Traits.TrainsInEpochs
            ? 0
            : folds * cost(pipeline.Learner, Fitter.Folds[0].Rows.Length, Costs.Width(pipeline));
        return features + Costs.Training(pipeline, Rows) + learner;
    }

    /// <summary>The seconds from the last trial to the end of the run, if these pipelines are the model.</summary>
    private double Finishing(IReadOnlyList<Pipeline> members)
    {
        if (deadline.Seconds is not { } total)
        {
            return 0;
        }

        var slack = After.SlackSeconds(total);
        var passes = Rows * (1 + After.TestShare) * Fitter.Training.Shape.Size * FinishingSecondsPerSample;
        return slack + passes + (RefitSafety * Refitting(members)) + After.AuditSeconds;
    }

    private double Refitting(IReadOnlyList<Pipeline> members)
    {
        // Every feature is computed for the test windows. One that uses labels is also fitted and computed anew, which
        // is counted as four passes over the training windows.
        var features = DistinctFeatures(members).Sum(feature =>
        {
            var passes = After.TestShare + (feature is Feature { UsesLabels: true } ? 4 : 0);
            return Costs.Expected(feature, (int)(Rows * passes));
        });
        return features + members.Where(member => !member.Learner.Traits.TrainsInEpochs).Sum(member =>
        {
            var width = Costs.Width(member);
            // The leakage audit trains on four fifths of all windows.
            var audit = Costs.Expected(member.Learner, (int)(0.8 * Rows * (1 + After.TestShare)), width);
            return ((After.SetsThresholds ? 3 : 2) * Costs.Expected(member.Learner, Rows, width))
                + (After.AuditRefits * audit);
        });
    }
}
