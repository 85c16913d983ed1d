using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>What a search is after.</summary>
internal abstract class Objective
{
    /// <summary>Whether the weighted sum of several pipelines' evidence is what their ensemble would give.</summary>
    public abstract bool AllowsEnsembles { get; }

    public abstract FoldScores Observe(FittedPipeline fitted, Fold fold);

    /// <summary>Judges the folds so far, together.</summary>
    public abstract ValidationScore Assess(IReadOnlyList<FoldScores> folds);

    /// <summary>Whether the validation data can tell of nothing better than this trial.</summary>
    public virtual bool IsUnbeatable(Trial trial) => false;
}
