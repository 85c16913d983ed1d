using EegMl.Core;
using EegMl.Onnx;
using EegMl.Scoring;
using EegMl.Signals;

namespace EegMl.Testing;

/// <summary>Simulated people who differ in the loudness of eight channels of noise, and a model whose embedding is that loudness.</summary>
internal static class TinyStudy
{
    public const int TrainingPeople = 12;

    public static readonly ModelInfo Info = new()
    {
        Channels = ["Fz", "Cz", "Pz", "Oz", "C3", "C4", "O1", "O2"],
        Classes = [.. Enumerable.Range(0, TrainingPeople).Select(person => $"P{person}")],
        RateHz = 100,
        WindowSamples = 100,
        MarginSamples = 30,
        StepSamples = 50,
    };

    public static Recording Record(int person, int take = 0, double seconds = 8)
    {
        var (gains, noise) = (Loudness(person), new Random((1000 * take) + person + 500));
        return new Recording
        {
            Path = $"P{person}-{take}",
            RateHz = Info.RateHz,
            Channels = [.. Info.Channels.Select(name => Electrodes.Identify(name))],
            Samples = [.. gains.Select(gain => Enumerable.Range(0, (int)(seconds * Info.RateHz)).Select(_ => MathF.Exp(gain / 2) * Normal(noise)).ToArray())],
        };
    }

    public static Recording Changed(this Recording recording, Func<float, int, int, float> change) =>
        recording with { Samples = [.. recording.Samples.Select((values, channel) => values.Select((value, time) => change(value, channel, time)).ToArray())] };

    /// <summary>Writes a model.zip or a model.onnx. Its threshold is set on people who are neither in training nor in any test.</summary>
    public static string WriteModel(string path, Func<ModelInfo, ModelInfo> change = null)
    {
        var (training, labels) = Embeddings(0, TrainingPeople, 1);
        var matcher = new Matcher().For(TrainingPeople).Fit(training, labels);
        var (enrolled, (probes, owners)) = (Embeddings(100, 30, 2).Rows, Embeddings(100, 30, 3));
        var templates = Enumerable.Range(0, enrolled.Rows).Chunk(8).Select(rows => FittedMatcher.Template(matcher.Prepare(enrolled.TakeRows(rows))));
        var table = new ScoreTable(matcher.Scores(matcher.Prepare(probes), [.. templates]), owners.Classes, owners.Classes);
        var info = Info with { Verification = new Verifier(matcher, Thresholds.Calibrate([table], 30 * 29, 0.01)).ToJson() };

        var graph = new Graph();
        var signal = graph.Input("signal", Info.Channels.Count, Info.Input.Samples);
        var embedding = (signal * signal).Mean(2).AtLeast(1e-6).Apply("Log");
        var means = Matrix.OfRows([.. Enumerable.Range(0, TrainingPeople).Select(Loudness)], Info.Channels.Count);
        var offsets = embedding.Reshape(0, 1, -1) - graph.Constant(means);
        graph.Output("probabilities", ((offsets * offsets).Sum(2) * -1).Apply("Softmax"), TrainingPeople);
        graph.Output("embedding", embedding, Info.Channels.Count);
        Action<string, Graph, ModelInfo> write = Path.GetExtension(path) == ".zip" ? (to, what, how) => ModelFile.WriteZip(to, what, how) : ModelFile.WriteOnnx;
        write(path, graph, change?.Invoke(info) ?? info);
        return path;
    }

    /// <summary>Eight rows for each person, as the model would give them.</summary>
    public static (Matrix Rows, Labels Labels) Embeddings(int first, int people, int seed, float scatter = 0.15f)
    {
        var (noise, classes) = (new Random(seed), Enumerable.Range(0, 8 * people).Select(row => row / 8).ToArray());
        float[][] rows = [.. Enumerable.Range(first, people).SelectMany(person => Enumerable.Repeat(Loudness(person), 8))
            .Select(mean => mean.Select(value => value + (scatter * Normal(noise))).ToArray())];
        return (Matrix.OfRows(rows, Info.Channels.Count), new Labels(classes, people));
    }

    public static float Normal(Random random) => (float)MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);

    private static float[] Loudness(int person)
    {
        var random = new Random(0);
        return [.. Enumerable.Range(0, 8 * (person + 1)).Select(_ => 6 + Normal(random)).ToArray()[^8..]];
    }
}
