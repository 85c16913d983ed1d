using EegMl.Core;
using EegMl.Onnx;
using Microsoft.ML;

namespace EegMl.Trainers;

/// <summary>Adds EegMl's learners to ML.NET's catalog.</summary>
public static class EegTrainersExtensions
{
    /// <summary>The learners for EEG features, as in <c>ml.MulticlassClassification.Trainers.Eeg().Lda()</c>.</summary>
    /// <param name="catalog">ML.NET's multiclass trainers.</param>
    /// <param name="seed">For the learners' random choices. ML.NET does not tell libraries the seed of its context.</param>
    public static EegTrainers Eeg(this MulticlassClassificationCatalog.MulticlassClassificationTrainers catalog, int seed = 0)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        return new EegTrainers(seed);
    }
}

/// <summary>
/// Learners as ML.NET estimators. Each reads a vector of floats and a label of keys or text, and adds <c>Score</c>, the probability of each class,
/// and <c>PredictedLabel</c>, a key.
/// </summary>
public sealed class EegTrainers
{
    private const string Label = "Label";
    private const string Features = "Features";

    private readonly int seed;

    internal EegTrainers(int seed) => this.seed = seed;

    /// <inheritdoc cref="Trainers.Lda"/>
    public KernelEstimator Lda(Lda? options = null, string labelColumnName = Label, string featureColumnName = Features) =>
        Classifier(options ?? new(), labelColumnName, featureColumnName);

    /// <inheritdoc cref="Trainers.Mahalanobis"/>
    public KernelEstimator Mahalanobis(Mahalanobis? options = null, string labelColumnName = Label, string featureColumnName = Features) =>
        Classifier(options ?? new(), labelColumnName, featureColumnName);

    /// <inheritdoc cref="Trainers.Svm"/>
    public KernelEstimator Svm(Svm? options = null, string labelColumnName = Label, string featureColumnName = Features) =>
        Classifier(options ?? new(), labelColumnName, featureColumnName);

    /// <inheritdoc cref="Trainers.FastTree"/>
    public KernelEstimator FastTree(FastTree? options = null, string labelColumnName = Label, string featureColumnName = Features) =>
        Classifier(options ?? new(), labelColumnName, featureColumnName);

    /// <inheritdoc cref="Trainers.LightGbm"/>
    public KernelEstimator LightGbm(LightGbm? options = null, string labelColumnName = Label, string featureColumnName = Features) =>
        Classifier(options ?? new(), labelColumnName, featureColumnName);

    /// <inheritdoc cref="Trainers.Logistic"/>
    public KernelEstimator Logistic(Logistic? options = null, string labelColumnName = Label, string featureColumnName = Features) =>
        Classifier(options ?? new(), labelColumnName, featureColumnName);

    /// <inheritdoc cref="Trainers.Fusion"/>
    public KernelEstimator Fusion(Fusion? options = null, string labelColumnName = Label, string featureColumnName = Features) =>
        Classifier(options ?? new(), labelColumnName, featureColumnName);

    /// <summary>Any learner, such as one of <see cref="LearnerRegistry.All"/>.</summary>
    /// <param name="learner">The learner with its options.</param>
    /// <param name="labelColumnName">The keys or text to predict.</param>
    /// <param name="featureColumnName">A vector of floats.</param>
    /// <param name="embeddingColumnName">A column to add for the learner's embedding, or null for none.</param>
    public KernelEstimator Classifier(Learner learner, string labelColumnName = Label, string featureColumnName = Features, string? embeddingColumnName = null)
    {
        ArgumentNullException.ThrowIfNull(learner);
        string[] outputs = embeddingColumnName is null ? ["Score"] : ["Score", embeddingColumnName];
        return new KernelEstimator(new KernelColumns(featureColumnName, outputs) { Label = labelColumnName, PredictedLabel = "PredictedLabel" }, data =>
        {
            var labels = data.Labels!;
            var fitted = labels.Counts().Count(count => count > 0) > 1
                ? learner.Fit(new TrainingSet(data.Rows, labels, data.SlotNames, seed))
                : throw new BadInputException($"Column '{labelColumnName}' holds only '{data.Classes[labels.Classes[0]]}'. Give two classes or more.");
            var embeds = embeddingColumnName is not null;
            return new Kernel(
                embeds ? [new(data.Classes), new(fitted.EmbeddingSize)] : [new(data.Classes)],
                rows => embeds ? [Softmax.Of(fitted.Scores(rows)), fitted.Embed(rows)] : [Softmax.Of(fitted.Scores(rows))],
                features =>
                {
                    var (scores, embedding) = fitted.Write(features);
                    return embeds ? [scores.Apply("Softmax"), embedding] : [scores.Apply("Softmax")];
                });
        });
    }
}
