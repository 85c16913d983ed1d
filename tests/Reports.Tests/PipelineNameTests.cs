using EegMl.AutoML;

namespace EegMl.Reports.Tests;

public class PipelineNameTests
{
    [Theory]
    [InlineData("filter(high-hz=30, low-hz=8) > covariance(shrinkage=0.03) > lda", "8–30 Hz covariance with LDA")]
    [InlineData("filter(high-hz=45) > bandpower(relative=true) > svm(c=1)", "1–45 Hz relative band power with SVM")]
    [InlineData(
        "covariance(form=time-delay) + covariance(form=filter-bank) + covariance > lda",
        "time-delay covariance + filter-bank covariance + covariance with LDA")]
    [InlineData("welch + csp + moments + wavelet > new-learner", "spectrum + 3 more features with new-learner")]
    [InlineData("filter(low-hz=4) > cnn-gru(units=[8, 4])", "over 4 Hz cnn-gru network")]
    public void A_pipeline_has_a_short_name(string pipeline, string name) =>
        Assert.Equal(name, PipelineNames.Of(pipeline));

    [Theory]
    [InlineData("filter(low-hz=8) > welch > lda", "the power spectrum, classified by linear discriminant analysis")]
    [InlineData("csp + new + welch > x", "common spatial patterns, new and the power spectrum, classified by x")]
    [InlineData("filter(low-hz=8) > eegnet", "EEGNet, a neural network that reads the signal itself")]
    public void A_pipeline_is_put_in_a_sentence(string pipeline, string words) =>
        Assert.Equal(words, Glossary.Pipeline(pipeline));

    [Fact]
    public void Trials_that_would_share_a_name_say_how_they_differ()
    {
        string[] pipelines =
        [
            "welch > lda(cosine=true, shrinkage=0.2)",
            "welch > lda(cosine=true, shrinkage=0.4)",
            "filter(z-score=true) > welch > lda(cosine=true, shrinkage=0.4)",
            "csp > lda(shrinkage=0.4)",
        ];

        Assert.Equal(
            [
                "spectrum with LDA (shrinkage 0.2)",
                "spectrum with LDA (shrinkage 0.4, without z-score)",
                "spectrum with LDA (z-score)",
                "CSP with LDA",
            ],
            PipelineNames.Of([.. pipelines.Select(pipeline => new Trial { Pipeline = pipeline })]));
    }
}
