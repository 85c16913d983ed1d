using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>What a fitted pipeline said of validation windows: a row of scores for each, and the column that is right.</summary>
/// <param name="Scores">The real windows first, then any perturbed copies.</param>
/// <param name="Classes">The right column of each row.</param>
/// <param name="Real">The number of real windows.</param>
internal record Evidence(Matrix Scores, int[] Classes, int Real);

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
    /// <summary>The copies of the validation windows that it scores. See <see cref="FeatureStore"/>.</summary>
    public abstract IReadOnlyList<int> Copies { get; }

    /// <summary>Whether the weighted sum of several pipelines' evidence is what their ensemble would give.</summary>
    public abstract bool AllowsEnsembles { get; }

    public abstract Evidence Observe(FittedPipeline fitted, Fold fold);

    /// <summary>Judges the folds so far, together.</summary>
    public abstract Assessment Assess(IReadOnlyList<Evidence> folds);
}

/// <summary>
/// Ranks by calibrated log-loss. Where validation stays inside the training recordings, it rewards whatever marks a recording,
/// so perturbed copies of the windows are scored beside the real ones.
/// </summary>
internal sealed class Classification(Workbench bench) : Objective
{
    public override IReadOnlyList<int> Copies { get; } = bench.Validation.Kind >= SplitKind.Recording ? [0, 1] : [0];

    public override bool AllowsEnsembles => true;

    public override Evidence Observe(FittedPipeline fitted, Fold fold)
    {
        var scores = fitted.Learner.Scores(bench.Features.Gather(fitted.Columns, bench.Training, fold.Validation, Copies));
        var classes = bench.Training.Labels.Take(fold.Validation).Classes;
        return new Evidence(scores, [.. Copies.SelectMany(_ => classes)], classes.Length);
    }

    public override Assessment Assess(IReadOnlyList<Evidence> folds)
    {
        var (loss, weight) = Calibration.Fit(folds);
        var answers = folds.SelectMany(fold => Enumerable.Range(0, fold.Real).Select(row => (fold.Classes[row], Accuracy.Best(fold.Scores.Row(row)))));
        return new Assessment(Accuracy.Balanced(answers), loss, weight);
    }
}
