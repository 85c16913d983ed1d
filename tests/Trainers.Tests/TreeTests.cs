using EegMl.Core;
using Microsoft.ML;

namespace EegMl.Trainers.Tests;

public class TreeTests
{
    [Theory]
    [InlineData("fasttree(trees=30)")]
    [InlineData("lightgbm(trees=30)")]
    public void No_split_makes_the_probabilities_jump(string name)
    {
        const int Steps = 40_000;
        var training = Blobs.Make([40, 40], columns: 1, apart: 0.3);
        var (least, range) = (training.Features.Data.Min(), training.Features.Data.Max() - training.Features.Data.Min());
        var sweep = new Matrix(Steps, 1, [.. Enumerable.Range(0, Steps).Select(step => least + (range * step / Steps))]);
        var first = Softmax.Of(LearnerContractTests.Named(name).Fit(training).Scores(sweep)).Data.Where((_, i) => i % 2 == 0).ToArray();
        Assert.InRange(first.Max() - first.Min(), 0.3, 1);
        Assert.InRange(first.Zip(first.Skip(1), (a, b) => Math.Abs(a - b)).Max(), 0, 0.01);
    }

    [Fact]
    public void With_steps_for_ramps_the_trees_that_were_read_score_as_ML_NET_does()
    {
        _ = LearnerContractTests.Named("lightgbm");
        var (ml, training) = (new MLContext(0), Blobs.Make([30, 30, 30], apart: 0.7));
        var standardizer = Standardizer.Fit(training.Features);
        var view = new TreeData(training, standardizer).View(ml);
        var model = ml.MulticlassClassification.Trainers.LightGbm(new() { NumberOfIterations = 15, UseSoftmax = true, NumberOfThreads = 1 }).Fit(view);
        var forest = new Forest(standardizer, TreeReader.Read(ml, model, view, [.. Enumerable.Repeat(1e-9f, 8)], 1));
        Assert.InRange(Blobs.Accuracy(forest, training), 0.9, 1);
        Blobs.AssertClose(Onnx.VectorColumn.Read(model.Transform(view), "Score").Data, Softmax.Of(forest.Scores(training.Features)).Data, 1e-5);
    }
}
