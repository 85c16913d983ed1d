namespace EegMl.AutoML;

/// <summary>Where a search starts. Entries that the settings forbid, or that the data make too large or too slow, are passed over.</summary>
internal static class Portfolio
{
    public static IReadOnlyList<string> UsualFeatures { get; } = ["covariance", "welch", "autoregressive", "coherence", "bandpower", "wavelet", "moments", "csp"];

    public static IReadOnlyList<string> UsualLearners { get; } = ["lda", "svm", "logistic", "lightgbm", "fasttree", "mahalanobis"];

    public static IReadOnlyList<string> UsualNetworks { get; } = ["shallow", "eegnet", "cnn-1d", "cnn-spectrogram", "conformer", "cnn-gru", "cnn-lstm", "cnn-bilstm"];

    public static IReadOnlyList<string> Pipelines { get; } =
    [
        "covariance > lda",
        "welch > lda",
        "covariance(form=time-delay) > lda",
        "covariance(form=filter-bank) > lda",
        "welch > svm",
        "autoregressive > lda",
        "csp > lda",
    ];
}
