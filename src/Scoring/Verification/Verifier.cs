using System.Text.Json;
using System.Text.Json.Serialization;

namespace EegMl.Scoring;

/// <summary>All that a model needs beyond its graph to verify people. It is stored in the model's metadata.</summary>
internal sealed record Verifier(FittedMatcher Matcher, Thresholds Thresholds)
{
    /// <summary>For what is stored: nothing may be missing, and no number may be NaN.</summary>
    public static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter<MatchMetric>(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
    };

    /// <summary>Throws <see cref="InvalidDataException"/> unless the text is a verifier for embeddings of this length.</summary>
    public static Verifier Parse(string text, int embeddingSize)
    {
        const string Fault = "its matcher or thresholds cannot be used";
        try
        {
            return JsonSerializer.Deserialize<Verifier>(text, Json) is { } verifier && verifier.Suits(embeddingSize)
                ? verifier
                : throw new InvalidDataException(Fault);
        }
        catch (JsonException error)
        {
            throw new InvalidDataException(Fault, error);
        }
    }

    public string ToJson() => JsonSerializer.Serialize(this, Json);

    private bool Suits(int embeddingSize) =>
        Matcher is { Space: var (centre, axes, between), Cohort: var cohort, Nearest: >= 0 } && Matcher.Nearest <= cohort.Length
        && centre.Length == embeddingSize && axes.Length > 0 && between.Length == axes.Length
        && axes.All(axis => axis?.Length == embeddingSize) && cohort.All(person => person?.Length == axes.Length)
        && Thresholds is { FalseMatchRate: > 0 and < 1, Steps: [{ Windows: 1 }, ..] }
        && Thresholds.Steps.All(step => step is { Deviation: >= 0 } && double.IsFinite(step.Score));
}
