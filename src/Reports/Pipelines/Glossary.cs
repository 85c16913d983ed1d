namespace EegMl.Reports;

/// <summary>What the stages are called in the field's own words. A stage that is not listed goes by its name.</summary>
internal static class Glossary
{
    private static readonly Dictionary<string, Term> Terms = new()
    {
        ["welch"] = new("spectrum", "the power spectrum", Citations.Welch),
        ["bandpower"] = new("band power", "the power of each rhythm", Citations.Welch),
        ["wavelet"] = new("wavelets", "wavelet energies"),
        ["moments"] = new("moments", "statistics of the amplitude"),
        ["autoregressive"] = new("autoregression", "autoregressive coefficients"),
        ["coherence"] = new("coherence", "coherence between electrodes"),
        ["covariance"] = new("covariance", "covariance in the Riemannian tangent space", Citations.Barachant),
        ["csp"] = new("CSP", "common spatial patterns", Citations.Ramoser),
        ["xdawn"] = new("xDAWN", "covariance after xDAWN's spatial filters", Citations.Rivet),
        ["samples"] = new("waveform", "the decimated waveform"),
        ["cca"] = new("CCA", "canonical correlation with the flicker frequencies"),
        ["flicker"] = new("flicker covariance", "narrow-band covariance at the flicker frequencies"),
        ["hjorth"] = new("Hjorth", "Hjorth's parameters"),
        ["entropy"] = new("entropy", "entropies of each electrode"),
        ["slope"] = new("1/f slope", "the slope of the spectrum"),
        ["bumps"] = new("bumps", "bursts in time and frequency", Citations.LaRocca),
        ["onnx"] = new("your model", "the output of your own model"),
        ["lda"] = new("LDA", "linear discriminant analysis"),
        ["mahalanobis"] = new("nearest mean", "the nearest class mean"),
        ["svm"] = new("SVM", "a support vector machine", Citations.Cortes),
        ["logistic"] = new("logistic regression", "logistic regression"),
        ["fasttree"] = new("FastTree", "boosted trees"),
        ["lightgbm"] = new("LightGBM", "boosted trees", Citations.Ke),
        ["fusion"] = new("score fusion", "summing the scores of bands and electrodes"),
        ["spdnet"] = new("SPDNet", "SPDNet on time-delay covariance", Citations.Huang),
        ["eegnet"] = new("EEGNet", "EEGNet", Citations.Lawhern),
        ["shallow"] = new("ShallowConvNet", "ShallowConvNet", Citations.Schirrmeister),
        ["conformer"] = new("EEG Conformer", "EEG Conformer", Citations.Song),
        ["moment"] = new("MOMENT", "MOMENT", Citations.Goswami),
    };

    public static Term Of(string stage) => Terms.GetValueOrDefault(stage) ?? new Term(stage, stage);

    /// <summary>A pipeline such as <c>welch &gt; lda</c>, as part of a sentence.</summary>
    /// <param name="pipeline">Its text.</param>
    /// <param name="describe">Describes each stage, where its <see cref="Term.Long"/> name alone will not do.</param>
    public static string Pipeline(string pipeline, Func<Term, string>? describe = null)
    {
        describe ??= term => term.Long;
        var written = WrittenPipeline.Parse(pipeline);
        var learner = describe(Of(written.Learner.Name));
        var features = written.Features.Select(feature => describe(Of(feature.Name))).Distinct();
        return written.Features.Count == 0
            ? $"{learner}, a neural network that reads the signal itself"
            : $"{Words.And(features)}, classified by {learner}";
    }

    /// <summary>A stage's name in a table and in a sentence, and the paper that describes it.</summary>
    internal sealed record Term(string Short, string Long, Citation? Source = null);
}
