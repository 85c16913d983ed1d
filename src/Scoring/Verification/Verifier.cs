using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Scoring;

/// <summary>
/// All that a model needs beyond its graph to verify people. It is stored in the model's metadata under the names of these records' properties.
/// Those names, and the scores that a stored matcher gives, belong to the model's format: stored thresholds and templates depend on them.
/// </summary>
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

    public static Verifier Of(EegModel model)
    {
        if (model.Info.Verification is not { } text)
        {
            throw new BadInputException(model.Info.Target == "subject"
                ? $"{model.Path} has no thresholds for verifying people: setting them takes 4 or more training people, and a run that is not interrupted. "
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

    /// <summary>Finds the best match among these people, and accepts it if it is good enough. To verify a claim is to have one person to choose from.</summary>
    public Decision Decide(IReadOnlyList<StoredPerson> people, Probe probe)
    {
        if (probe.Fault is not null || people.Count == 0)
        {
            return new Decision(probe.Fault is null ? "The gallery is empty." : $"The probe cannot be used: {probe.Fault}.") { Warnings = probe.Warnings };
        }

        var windows = probe.Embeddings.Rows;
        var scores = PersonSpace.Mean(Matcher.Scores(Matcher.Prepare(probe.Embeddings), [.. people.Select(person => person.Template)]));
        var candidates = people.Zip(scores, (person, score) => new Candidate(person.Subject, score)).OrderByDescending(match => match.Score).ToList();
        var (best, threshold) = (candidates[0], Thresholds.For(windows, people.Count));
        var accepted = double.IsFinite(best.Score) && best.Score >= threshold;
        var reason = string.Create(CultureInfo.InvariantCulture,
            $"The {(people.Count == 1 ? "score" : "best score")}, {best.Score:0.000} over {windows} window{(windows == 1 ? "" : "s")}, "
            + $"{(accepted ? "reaches" : "is below")} the threshold of {threshold:0.000}.");
        return new Decision(reason)
        {
            Subject = accepted ? best.Subject : null,
            Candidates = [.. candidates],
            Threshold = threshold,
            Windows = windows,
            Warnings = [.. probe.Warnings, .. Thresholds.Caveats()],
        };
    }

    private bool Suits(int embeddingSize)
    {
        var ((centre, axes, between), cohort) = (Matcher.Space, Matcher.Cohort);
        return centre.Length == embeddingSize
            && axes.Length > 0 && axes.All(axis => axis?.Length == embeddingSize)
            && between.Length == axes.Length && between.All(variance => variance >= 0)
            && Matcher.Nearest >= 0 && Matcher.Nearest <= cohort.Length && cohort.All(person => person?.Length == Matcher.TemplateSize)
            && Matcher is { Height: 0 } or { Metric: MatchMetric.Cosine, Height: > 0 }
            && Thresholds is { FalseMatchRate: > 0 and < 1, Steps: [{ Windows: 1 }, ..] }
            && Thresholds.Steps.All(step => step is { Deviation: >= 0 } && double.IsFinite(step.Score) && double.IsFinite(step.Deviation));
    }
}
