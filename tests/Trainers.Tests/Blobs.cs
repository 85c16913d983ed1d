using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Trainers.Tests;

/// <summary>Classes that are Gaussian clouds around fixed means, in columns of unlike sizes.</summary>
internal static class Blobs
{
    public static TrainingSet Make(int[] counts, int columns = 8, double apart = 2, int seed = 1)
    {
        var (centres, noise) = (new Random(0), new Random(seed));
        var means = counts.Select(_ => Enumerable.Range(0, columns).Select(_ => apart * Normal(centres)).ToArray()).ToArray();
        int[] classes = [.. counts.SelectMany((count, label) => Enumerable.Repeat(label, count))];
        float[] values = [.. classes.SelectMany(label =>
            means[label].Select((mean, column) => (float)((5 + mean + Normal(noise)) * Math.Pow(10, column % 3))))];
        return Of(new Matrix(classes.Length, columns, values), classes, counts.Length);
    }

    public static TrainingSet Of(Matrix rows, int[] classes, int classCount) =>
        new(rows, new Labels(classes, classCount), [.. Enumerable.Range(0, rows.Columns).Select(column => $"E{column / 2}/f{column % 2}")], Seed: 3);

    public static int[] Winners(Matrix scores) =>
        [.. Enumerable.Range(0, scores.Rows).Select(row => System.Numerics.Tensors.TensorPrimitives.IndexOfMax<float>(scores.Row(row)))];

    public static double Accuracy(FittedLearner model, TrainingSet test) =>
        Winners(model.Scores(test.Features)).Zip(test.Labels.Classes).Average(pair => pair.First == pair.Second ? 1 : 0);

    public static double LogLoss(FittedLearner model, TrainingSet test)
    {
        var probabilities = Softmax.Of(model.Scores(test.Features));
        return test.Labels.Classes.Select((label, row) => -Math.Log(probabilities[row, label])).Average();
    }

    public static byte[] Export(FittedLearner model, int columns, int classes)
    {
        var graph = new Graph();
        var (scores, embedding) = model.Write(graph.Input("features", columns));
        graph.Output("probabilities", scores.Apply("Softmax"), classes);
        graph.Output("embedding", embedding, model.EmbeddingSize);
        return graph.ToBytes();
    }

    public static void AssertGraphAgrees(FittedLearner model, Matrix rows)
    {
        var probabilities = Softmax.Of(model.Scores(rows));
        using var session = new GraphSession(Export(model, rows.Columns, probabilities.Columns));
        var results = session.Run([rows], "probabilities", "embedding");
        AssertClose(probabilities.Data, results[0].Data, 1e-4);
        AssertClose(model.Embed(rows).Data, results[1].Data, 1e-3);
    }

    public static void AssertClose(IReadOnlyList<float> expected, IReadOnlyList<float> actual, double tolerance)
    {
        Assert.Equal(expected.Count, actual.Count);
        Assert.All(expected.Zip(actual, (a, b) => Math.Abs(a - b)), difference => Assert.InRange(difference, 0, tolerance));
    }

    private static double Normal(Random random) => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
}
