namespace EegMl.AutoML;

/// <summary>What each fit of a search may learn from.</summary>
/// <param name="Validation">The folds that judge trials.</param>
/// <param name="Folds">The scope of the fit for each of them.</param>
/// <param name="Final">The scope of the model that is kept: all training windows.</param>
internal sealed record FitPlan(ValidationSplit Validation, IReadOnlyList<FitScope> Folds, FitScope Final)
{
    /// <summary>How long an embedding the learners should give, even for few classes. 0 where none is used.</summary>
    public int EmbeddingSize { get; init; }
}
