using EegMl.Core;

namespace EegMl.Reports;

/// <summary>What the stages do, for a reader who has never seen their names. A stage that is not listed goes by its name.</summary>
internal static class Glossary
{
    private static readonly Dictionary<string, string> Features = new()
    {
        ["welch"] = "the power spectrum",
        ["bandpower"] = "the power of each rhythm",
        ["wavelet"] = "wavelet energies",
        ["moments"] = "statistics of the amplitude",
        ["autoregressive"] = "a linear forecast of the signal",
        ["coherence"] = "coherence between electrodes",
        ["covariance"] = "covariance between electrodes",
        ["csp"] = "common spatial patterns",
        ["bumps"] = "bursts in time and frequency",
        ["onnx"] = "the output of your own model",
    };

    private static readonly Dictionary<string, string> Learners = new()
    {
        ["lda"] = "linear discriminant analysis",
        ["mahalanobis"] = "the nearest class mean",
        ["svm"] = "a support vector machine",
        ["logistic"] = "logistic regression",
        ["fasttree"] = "boosted trees",
        ["lightgbm"] = "boosted trees",
        ["fusion"] = "summing the scores of bands and electrodes",
    };

    /// <summary>Null for a network, or any stage that is not listed.</summary>
    public static string? Feature(string stage) => Features.GetValueOrDefault(NameOf(stage));

    /// <summary>A pipeline such as <c>welch &gt; lda</c>, in words.</summary>
    public static string Pipeline(string pipeline)
    {
        var stages = StageText.Split(pipeline, '>').SelectMany(step => StageText.Split(step, '+')).Select(NameOf).Where(name => name != "filter").ToList();
        if (stages is not [_, .., var learner])
        {
            return "a neural network that reads the signal itself";
        }

        var features = stages.SkipLast(1).Select(name => Feature(name) ?? $"the features of {name}").Distinct().ToList();
        var joined = features.Count == 1 ? features[0] : $"{string.Join(", ", features.SkipLast(1))} and {features[^1]}";
        return $"{joined}, classified by {Learners.GetValueOrDefault(learner, learner)}";
    }

    private static string NameOf(string stage) => stage.Split('(')[0].Trim();
}
