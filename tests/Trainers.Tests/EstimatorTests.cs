using EegMl.Core;
using EegMl.Onnx;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegMl.Trainers.Tests;

public class EstimatorTests
{
    private static readonly string[] People = ["S3", "S1", "S2"];

    private readonly MLContext ml = new(0);

    public static TheoryData<string> Names => [.. LearnerRegistry.All.Select(learner => learner.Name)];

    [Fact]
    public void The_example_of_the_manual_works()
    {
        var (train, test) = (Data(seed: 1), Data(seed: 2));

        var pipeline = ml.Transforms.Conversion.MapValueToKey("Label", "Subject")
            .Append(ml.MulticlassClassification.Trainers.Eeg().Lda(new() { Shrinkage = 0.3 }))
            .Append(ml.Transforms.Conversion.MapKeyToValue("Person", "PredictedLabel"));
        var model = pipeline.Fit(train);
        var metrics = ml.MulticlassClassification.Evaluate(model.Transform(test));

        Assert.InRange(metrics.MacroAccuracy, 0.95, 1);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void It_evaluates_and_predicts_alike_before_and_after_saving(string name)
    {
        var (train, test) = (Data(seed: 1), Data(seed: 2));
        var model = ml.Transforms.Conversion.MapValueToKey("Label", "Subject")
            .Append(ml.MulticlassClassification.Trainers.Eeg().Classifier(LearnerContractTests.Named(name), embeddingColumnName: "Embedding"))
            .Append(ml.Transforms.Conversion.MapKeyToValue("Person", "PredictedLabel"))
            .Fit(train);
        using var zip = new MemoryStream();
        ml.Model.Save(model, train.Schema, zip);
        using var context = new OnnxContext();
        var loaded = context.Load(zip);

        foreach (var column in new[] { "Score", "Embedding" })
        {
            Blobs.AssertClose(VectorColumn.Read(model.Transform(test), column).Data, VectorColumn.Read(loaded.Transform(test), column).Data, 1e-3);
        }

        foreach (var transformer in new[] { model, loaded })
        {
            var metrics = ml.MulticlassClassification.Evaluate(transformer.Transform(test));
            Assert.InRange(metrics.MacroAccuracy, 0.9, 1);
            Assert.InRange(metrics.LogLoss, 0, 0.4);
            using var engine = ml.Model.CreatePredictionEngine<Window, Answer>(transformer, new PredictionEngineOptions { OwnsTransformer = false });
            var answer = engine.Predict(Windows(seed: 1)[^1]);
            Assert.Equal("S2", answer.Person);
            Assert.Equal(1, answer.Score.Sum(), 1e-5);
        }
    }

    [Fact]
    public void Each_verb_passes_on_its_options_and_columns()
    {
        var eeg = ml.MulticlassClassification.Trainers.Eeg();
        var data = ml.Transforms.CopyColumns("Vector", "Features").Append(ml.Transforms.DropColumns("Features")).Fit(Data(seed: 1)).Transform(Data(seed: 1));
        (string Options, KernelEstimator Estimator)[] verbs =
        [
            ("lda(shrinkage=2)", eeg.Lda(new() { Shrinkage = 2 }, "Subject", "Vector")),
            ("mahalanobis(shrinkage=2)", eeg.Mahalanobis(new() { Shrinkage = 2 }, "Subject", "Vector")),
            ("svm(c=0)", eeg.Svm(new() { C = 0 }, "Subject", "Vector")),
            ("fasttree(trees=0)", eeg.FastTree(new() { Trees = 0 }, "Subject", "Vector")),
            ("lightgbm(trees=0)", eeg.LightGbm(new() { Trees = 0 }, "Subject", "Vector")),
            ("fusion(shrinkage=2)", eeg.Fusion(new() { Shrinkage = 2 }, "Subject", "Vector")),
            ("logistic(c=0)", eeg.Logistic(new() { C = 0 }, "Subject", "Vector")),
        ];
        Assert.All(verbs, verb => Assert.StartsWith(verb.Options, Assert.Throws<BadInputException>(() => verb.Estimator.Fit(data)).Message));
    }

    [Fact]
    public void Column_names_that_cannot_work_are_refused_at_once()
    {
        var eeg = ml.MulticlassClassification.Trainers.Eeg();
        Assert.Throws<ArgumentNullException>(() => eeg.Lda(labelColumnName: null));
        Assert.Throws<ArgumentException>(() => eeg.Classifier(new Lda(), embeddingColumnName: "Score"));
    }

    [Fact]
    public void One_class_is_refused()
    {
        var estimator = ml.MulticlassClassification.Trainers.Eeg().Svm(labelColumnName: "Subject");
        Assert.Contains("only 'S3'", Assert.Throws<BadInputException>(() => estimator.Fit(ml.Data.TakeRows(Data(seed: 1), 5))).Message);
    }

    private static Window[] Windows(int seed)
    {
        var set = Blobs.Make([25, 25, 25], seed: seed);
        return [.. set.Labels.Classes.Select((label, row) => new Window { Subject = People[label], Features = set.Features.Row(row).ToArray() })];
    }

    private IDataView Data(int seed) => ml.Data.LoadFromEnumerable(Windows(seed));

    private sealed class Window
    {
        public string Subject { get; set; }

        [VectorType(8)]
        public float[] Features { get; set; }
    }

    private sealed class Answer
    {
        public string Person { get; set; }

        public float[] Score { get; set; }
    }
}
