using System.Text.Json;
using System.Text.Json.Serialization;
using EegMl.Scoring;

namespace EegMl.Cli;

/// <summary>One line of <c>--json</c>. Scripts depend on these names. What does not apply is left out.</summary>
internal sealed record AnswerLine
{
    private const int Digits = 6;

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public string? Path { get; init; }

    public double? Start { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public string? Predicted { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? Probability { get; init; }

    public string? Actual { get; init; }

    public string? Decision { get; init; }

    public double? Score { get; init; }

    public double? Threshold { get; init; }

    public int? Windows { get; init; }

    public string? Reason { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public string? Fault { get; init; }

    public IReadOnlyDictionary<string, double?>? Probabilities { get; init; }

    /// <summary>Null for NaN and infinity, which JSON cannot hold.</summary>
    public static double? Rounded(double? value) =>
        value is { } number && double.IsFinite(number) ? Math.Round(number, Digits) : null;

    /// <summary>Where a window lies, and what is wrong with it.</summary>
    public static AnswerLine At(WindowPrediction window) =>
        new() { Start = Rounded(window.StartSeconds), Fault = window.Fault };

    public static AnswerLine Of(WindowPrediction window, IReadOnlyList<string> classes) => At(window) with
    {
        Predicted = window.Class,
        Probability = Rounded(window.Probability),
        Probabilities = classes.Zip(window.Probabilities)
            .ToDictionary(each => each.First, each => Rounded(each.Second)),
    };

    /// <summary>Compiles the serialiser, which would otherwise delay the first answer.</summary>
    public static void WarmUp() =>
        _ = new AnswerLine { Probabilities = new Dictionary<string, double?> { [""] = 0 } }.ToJson();

    public AnswerLine With(Decision decision) => this with
    {
        Predicted = decision.Subject,
        Probability = Rounded(1 - decision.FalseMatchRate),
        Decision = decision.Accepted ? "accepted" : "rejected",
        Score = Rounded(decision.Candidates is [var best, ..] ? best.Score : null),
        Threshold = Rounded(decision.Threshold),
        Windows = decision.Windows,
        Reason = decision.Reason,
    };

    public string ToJson() => JsonSerializer.Serialize(this, Json);
}
