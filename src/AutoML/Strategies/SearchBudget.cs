using EegMl.Core;
using EegMl.Features;
using EegMl.Onnx;

namespace EegMl.AutoML;

/// <summary>
/// Decides what a search can afford, in time and in memory. Without a deadline it uses estimates alone, never the clock,
/// so that the same seed gives the same trials on any machine.
/// </summary>
/// <param name="fitter">The search's fitter.</param>
/// <param name="objective">The search's objective.</param>
/// <param name="deadline">When the refitted winner must be scored and saved.</param>
/// <param name="testShare">The size of the test set beside the training set: scoring it takes time.</param>
internal sealed class SearchBudget(PipelineFitter fitter, Objective objective, Deadline deadline, double testShare)
{
    /// <summary>A model should score a window well within real time: the features of a searched one take no longer than this.</summary>
    private const double MostSecondsForAWindow = 1.5e-3;
    private const double MostEstimatedSeconds = 120;

    /// <summary>How often a winning network is trained again: for its thresholds, for the refit and for the audit.</summary>
    public double Retrainings =>
        (Verifiers.NeedRefit(fitter.Settings) ? Verifiers.NetworkTimeShare : 0) + (fitter.Final.NetworkFold is null ? 1 : 0) + (fitter.Settings.Audits ? 1 : 0);

    private int Rows => fitter.Training.Count;

    /// <summary>Seconds on one core of a trial from nothing.</summary>
    public double Estimated(Pipeline pipeline) => Trial(pipeline, fitter.Costs.Estimated, _ => false);

    /// <summary>Seconds that are left for trials, if this is what must be refitted afterwards.</summary>
    public double Left(IReadOnlyList<Pipeline> winner) => deadline.Left - Finishing(winner);

    /// <summary>Whether the search may choose this trial of its own accord.</summary>
    public bool Allows(Pipeline pipeline, IReadOnlyList<Pipeline> best)
    {
        if (!FitsMemory(pipeline) || !IsQuick([pipeline]))
        {
            return false;
        }

        if (deadline.Seconds is not { } total)
        {
            return pipeline.Networks.Any() || Estimated(pipeline) <= MostEstimatedSeconds;
        }

        var seconds = Trial(pipeline, fitter.Costs.Expected, feature => fitter.Has(pipeline.Filter, feature));
        return seconds <= total / (pipeline.Networks.Any() ? 3 : 8) && seconds <= Math.Min(Left(best), Left([pipeline]));
    }

    /// <summary>An ensemble is worth more than the slack in the time for finishing, and may use it.</summary>
    public double LeftForEnsemble(IReadOnlyList<Pipeline> members) => deadline.Left - (0.7 * Finishing(members));

    public bool AllowsEnsemble(IReadOnlyList<Pipeline> members) => IsQuick(members) && LeftForEnsemble(members) > 0;

    /// <summary>The time for each training of a network, where <paramref name="others"/> more trials are waiting for their share.</summary>
    public TimeSpan? ForNetwork(Pipeline pipeline, int others)
    {
        if (deadline.Seconds is null || !pipeline.Networks.Any())
        {
            return null;
        }

        var left = Left([pipeline with { Features = [.. pipeline.Features.OfType<Feature>()] }]);
        return TimeSpan.FromSeconds(Math.Max(1, 0.85 * left / (1 + others + Retrainings) / pipeline.Networks.Count()));
    }

    /// <summary>Seconds to set aside for choosing an ensemble and refitting its further members.</summary>
    public double EnsembleReserve(IReadOnlyList<Pipeline> best) => objective.AllowsEnsembles
        ? Math.Min(0.15 * (deadline.Seconds ?? 0), 2 + (2 * Refitting(best)))
        : 0;

    private bool FitsMemory(Pipeline pipeline)
    {
        var (rows, width) = ((double)Rows, (double)fitter.Costs.Width(pipeline));

        // The joined features and a scaled copy, and two square matrices.
        return 4 * ((2 * rows * width) + (2 * Math.Pow(Math.Min(rows, width), 2))) <= 0.6 * fitter.Cache.BudgetBytes;
    }

    private bool IsQuick(IReadOnlyList<Pipeline> members) =>
        Distinct(members).OfType<Feature>().Where(feature => feature.HasGraph)
            .Sum(feature => fitter.Costs.Estimated(feature, 1)) <= MostSecondsForAWindow * Math.Max(1, fitter.Training.Shape.Seconds / 2);

    private static IEnumerable<Stage> Distinct(IReadOnlyList<Pipeline> members) =>
        members.SelectMany(member => member.Features.Select(feature => (Key: $"{member.Filter}{feature}", Stage: feature)))
            .DistinctBy(entry => entry.Key).Select(entry => entry.Stage);

    private double Trial(Pipeline pipeline, Func<Stage, int, int, double> cost, Func<Stage, bool> isThere)
    {
        var features = pipeline.Features.OfType<Feature>().Where(feature => !isThere(feature))
            .Sum(feature => cost(feature, Rows, 0) * (feature.UsesLabels ? 2 * fitter.Folds.Count : 1));
        return features + pipeline.Networks.Sum(network => fitter.Costs.Training(network, Rows))
            + (pipeline.Learner is Network ? 0 : fitter.Folds.Count * cost(pipeline.Learner, fitter.Folds[0].Rows.Length, fitter.Costs.Width(pipeline)));
    }

    // Reading the test recordings, writing and checking the model, the diagnostics and the report take about as long as two passes over the signal.
    private double Finishing(IReadOnlyList<Pipeline> members) =>
        deadline.Seconds is { } total
            ? Math.Min(0.3 * total, 5) + (0.03 * total) + (Rows * (1 + testShare) * fitter.Training.Shape.Size * 3e-8) + (1.5 * Refitting(members))
            : 0;

    private double Refitting(IReadOnlyList<Pipeline> members)
    {
        var features = Distinct(members)
            .Sum(feature => fitter.Costs.Expected(feature, (int)(Rows * (testShare + (feature is Feature { UsesLabels: true } ? 4 : 0)))));
        return features + members.Where(member => member.Learner is not Network).Sum(member =>
        {
            var audit = fitter.Settings.Audits ? fitter.Costs.Expected(member.Learner, (int)(0.8 * Rows * (1 + testShare)), fitter.Costs.Width(member)) : 0;
            return ((Verifiers.NeedRefit(fitter.Settings) ? 3 : 2) * fitter.Costs.Expected(member.Learner, Rows, fitter.Costs.Width(member))) + audit;
        });
    }
}
