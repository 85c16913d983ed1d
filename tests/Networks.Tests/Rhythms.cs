namespace EegMl.Networks.Tests;

/// <summary>Simulated windows in which each class has its own rhythm, strongest at its own electrode, in noise of 10 µV.</summary>
internal sealed record Rhythms(WindowShape Shape, Matrix Rows, Labels Labels)
{
    public static WindowShape Small { get; } = new(["C3", "Cz", "C4", "Pz"], 64, 128);

    public WindowSet Windows => WindowSet.Of(Shape, Rows);

    public static Rhythms Make(WindowShape shape = null, int perClass = 10, int classes = 3, int seed = 1, float microvolts = 30)
    {
        shape ??= Small;
        var (random, rows) = (new Random(seed), new Matrix(perClass * classes, shape.Size));
        for (var row = 0; row < rows.Rows; row++)
        {
            var (label, phase) = (row % classes, random.NextDouble() * 2 * Math.PI);
            for (var i = 0; i < shape.Size; i++)
            {
                var strength = i / shape.Samples == label % shape.Channels.Count ? microvolts : microvolts / 6;
                rows[row, i] = (float)((strength * Math.Sin(phase + ((label + 1) * 0.7 * (i % shape.Samples)))) + (35 * (random.NextDouble() - 0.5)));
            }
        }

        return new Rhythms(shape, rows, new Labels([.. Enumerable.Range(0, rows.Rows).Select(row => row % classes)], classes));
    }

    public static TorchNetwork Parse(string text) => (TorchNetwork)StageText.Parse(text, NetworkCatalog.All, "network").Stage;

    public static void AssertClose(IReadOnlyList<float> expected, IReadOnlyList<float> actual, double tolerance = 1e-4)
    {
        Assert.Equal(expected.Count, actual.Count);
        Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, tolerance));
    }

    public TrainedNetwork Train(string network, TrainingControl control = null) => Parse(network).Train(Windows, Labels, control ?? new(Seed: 1));

    public Matrix Run(TrainedNetwork trained, string output = "scores")
    {
        using var session = new GraphSession(trained.Model);
        return session.Run(Windows, output)[0];
    }

    public int[] Predict(TrainedNetwork trained)
    {
        var scores = Run(trained);
        return [.. Enumerable.Range(0, scores.Rows).Select(row => System.Numerics.Tensors.TensorPrimitives.IndexOfMax<float>(scores.Row(row)))];
    }

    public double Accuracy(TrainedNetwork trained) => Predict(trained).Zip(Labels.Classes).Average(pair => pair.First == pair.Second ? 1 : 0);
}
