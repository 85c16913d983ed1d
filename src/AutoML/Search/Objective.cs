using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>What a fitted pipeline said of validation windows: a row of scores for each, and the column that is right.</summary>
internal record Evidence(Matrix Scores, int[] Classes);

/// <summary>A trial's figures on validation data.</summary>
/// <param name="Validation">The figure that users read.</param>
/// <param name="Loss">The figure that ranks trials, lowest first.</param>
/// <param name="Weight">The factor on the logits that makes their softmax honest probabilities.</param>
internal sealed record Assessment(double Validation, double Loss, double Weight)
{
    /// <summary>Where verification is scored, how the embeddings are best compared.</summary>
    public Matching? Matching { get; init; }
}

/// <summary>What a search is after.</summary>
internal abstract class Objective
{
    /// <summary>Whether the weighted sum of several pipelines' evidence is what their ensemble would give.</summary>
    public abstract bool AllowsEnsembles { get; }

    public abstract Evidence Observe(FittedPipeline fitted, Fold fold);

    /// <summary>Judges the folds so far, together.</summary>
    public abstract Assessment Assess(IReadOnlyList<Evidence> folds);

    /// <summary>Whether the validation data can tell of nothing better than this trial.</summary>
    public virtual bool IsUnbeatable(Trial trial) => false;
}
