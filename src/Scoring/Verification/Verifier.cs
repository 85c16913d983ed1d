using System.Text.Json;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Scoring;

/// <summary>
/// All that a model needs beyond its graph to verify people. It is stored in the model's metadata under the names of
/// these records' properties. Those names, and the scores that a stored matcher gives, belong to the model's format:
/// stored thresholds and templates depend on them.
/// </summary>
internal sealed record Verifier(FittedMatcher Matcher, Thresholds Thresholds)
{
    public static Verifier Of(EegModel model)
    {
        if (model.Info.Verification is not { } text)
        {
            throw new BadInputException(model.Info.Target == "subject"
                ? $"{model.Path} has no thresholds for verifying people: "
                    + "setting them takes 4 or more training people, and a run that is not interrupted. "
                    + "Train on more people, or use eegml predict to tell the model's own people apart."
                : $"{model.Path} predicts {model.Info.Target} and has no thresholds for verifying people. "
                    + "Train an identity model: eegml run DATA --target subject.");
        }

        try
        {
            return Parse(text, model.EmbeddingSize);
        }
        catch (InvalidDataException error)
        {
            throw ModelFile.Damaged(model.Path, error);
        }
    }

    /// <summary>
    /// Throws <see cref="InvalidDataException"/> unless the text is a verifier for embeddings of this length.
    /// </summary>
    public static Verifier Parse(string text, int embeddingSize) => StoredJson.Parse<Verifier>(
        text, verifier => verifier.Suits(embeddingSize), "its matcher or thresholds cannot be used");

    public string ToJson() => JsonSerializer.Serialize(this, StoredJson.Options);

    private bool Suits(int embeddingSize)
    {
        var (centre, axes, between) = Matcher.Space;
        var cohort = Matcher.Cohort;
        return centre.Length == embeddingSize
            && axes.Length > 0 && axes.All(axis => axis?.Length == embeddingSize)
            && between.Length == axes.Length && between.All(variance => variance >= 0)
            && Matcher.Nearest >= 0 && Matcher.Nearest <= cohort.Length
            && cohort.All(person => person?.Length == Matcher.TemplateSize)
            && Matcher is { Height: 0 } or { Metric: MatchMetric.Cosine, Height: > 0 }
            && Thresholds is { FalseMatchRate: > 0 and < 1, Steps: [{ Windows: 1 }, ..] }
            && Thresholds is { StrangerRate: null or (> 0 and < 1), Lead: >= 0, RunnerUpWeight: >= 0 and <= 1 }
            && Thresholds.Steps.All(
                step => step is { Deviation: >= 0 } && double.IsFinite(step.Score) && double.IsFinite(step.Deviation));
    }
}
