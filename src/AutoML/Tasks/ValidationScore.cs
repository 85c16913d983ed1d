namespace EegMl.AutoML;

/// <summary>A trial's figures on validation data.</summary>
/// <param name="Validation">The figure that users read.</param>
/// <param name="Loss">The figure that ranks trials, lowest first.</param>
/// <param name="Weight">The factor on the logits that makes their softmax honest probabilities.</param>
internal sealed record ValidationScore(double Validation, double Loss, double Weight)
{
    /// <summary>Where verification is scored, how the embeddings are best compared.</summary>
    public Matching? Matching { get; init; }
}
