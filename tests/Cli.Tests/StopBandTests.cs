using System.Collections.Concurrent;
using System.Numerics.Tensors;
using EegMl.Core;
using EegMl.Features;
using EegMl.Networks;
using EegMl.Onnx;
using EegMl.Signals;
using EegMl.Trainers;

namespace EegMl.Cli.Tests;

/// <summary>
/// What a filter removes stays removed, for every feature and network. Four simulated people differ only by a tone of 1
/// mV, which the filter is meant to stop.
/// </summary>
public sealed class StopBandTests
{
    private const int People = 4;
    private const int Windows = 96;
    private const string Alpha = "low-hz=8, high-hz=13";

    /// <summary>Chance is 25%, and this is four standard deviations more.</summary>
    private const double NearChance = 0.43;

    private static readonly WindowShape Shape = new(["C3", "C4"], 160, 320);
    private static readonly Labels Owners = new([.. Enumerable.Range(0, Windows).Select(row => row % People)], People);
    private static readonly ConcurrentDictionary<(string, int, bool), WindowSet> Made = new();

    /// <summary>Each filter, with each person's tone in hertz. The hum drifts, and 120 Hz folds onto 40 Hz.</summary>
    private static readonly Dictionary<string, double[]> Tones = new()
    {
        [Alpha] = [4.3, 17.1, 29.7, 61.2],
        [$"{Alpha}, design=butterworth, z-score=true"] = [3.1, 23.3, 35.4, 60.1],
        ["high-hz=40"] = [50.2, 59.9, 66.6, 77.7],
        ["notch-hz=25"] = [24.97, 50.1, 74.9, 0],
        ["remove-hum=true"] = [49.3, 60.8, 120.9, 0],
    };

    public static TheoryData<string> Features =>
    [
        .. FeatureRegistry.All.Select(feature => feature.Name),
        "welch(relative=true, segment-seconds=2)",
        "autoregressive(order=24, reflection=true)",
        "covariance(form=filter-bank, shrinkage=0)",
        "covariance(form=time-delay, shrinkage=0)",
        "csp(bands=[delta, beta, gamma, high-gamma])",
        "cca(frequencies=[17.1, 29.7, 49.3, 60])",
        "flicker(frequencies=[17.1, 29.7, 49.3, 60])",
    ];

    public static TheoryData<string> Networks => [.. NetworkCatalog.All.Select(network => network.Name)];

    [Theory]
    [MemberData(nameof(Features))]
    public void No_feature_tells_people_apart_by_a_tone_that_was_filtered_out(string text)
    {
        var feature = StageText.Parse(text, FeatureRegistry.All, "feature").Stage;

        // Bumps take a hundred times as long as the others.
        foreach (var filter in feature.HasGraph ? [.. Tones.Keys] : new[] { Alpha })
        {
            var accuracy = Accuracy(feature, Filtered(filter, seed: 1), Filtered(filter, seed: 2));
            Assert.True(accuracy < NearChance, $"{text} scores {accuracy:P0} behind filter({filter}).");
        }
    }

    [Theory]
    [MemberData(nameof(Features))]
    public void No_graph_tells_people_apart_by_a_tone_that_was_filtered_out(string text)
    {
        var feature = StageText.Parse(text, FeatureRegistry.All, "feature").Stage;
        var preprocessor = Prepare(Alpha);
        var fitted = feature.Fit(
            Filtered(Alpha, seed: 1).Take([.. Enumerable.Range(0, 16)]), Owners.Take([.. Enumerable.Range(0, 16)]));

        Assert.InRange(Accuracy(Run(seed: 1), Run(seed: 2)), 0, NearChance);

        // A feature without a graph runs behind the filter's.
        Matrix Run(int seed)
        {
            var raw = Raw(Alpha, preprocessor.Margin, seed, withTones: true);
            var graph = new Graph();
            var windows =
                preprocessor.Write(graph.Input("signal", Shape.Channels.Count, raw.Shape.Samples), Shape.Samples);
            graph.Output("result", (feature.HasGraph ? fitted.Write(windows) : windows).Reshape(0, -1),
                feature.HasGraph ? fitted.SlotNames.Count : Shape.Size);
            using var session = new GraphSession(graph.ToBytes());
            var result = session.Run(raw, "result")[0];
            return feature.HasGraph ? result : fitted.Transform(WindowSet.Of(Shape, result));
        }
    }

    [Theory]
    [MemberData(nameof(Networks))]
    public void No_network_sees_a_tone_that_was_filtered_out(string name)
    {
        using var folder = new TempFolder();
        var options = name == "moment"
            ? $"{EegMl.Networks.Tests.Checkpoint.Write(folder)}, epochs=1" : "epochs=1, width=0.1";
        var network = StageText.Parse($"{name}({options})", NetworkCatalog.All, "network").Stage;
        int[] rows = [.. Enumerable.Range(0, 16)];
        var trained =
            network.Train(Filtered(Alpha, seed: 1).Take(rows), Owners.Take(rows), new TrainingControl(Seed: 1));
        using var session = new GraphSession(trained.Model);

        foreach (var filter in Tones.Keys.Where(filter => filter.Contains("high-hz", StringComparison.Ordinal)))
        {
            var with = session.Run(Filtered(filter, seed: 2).Take(rows), "embedding")[0];
            var without = session.Run(Filtered(filter, seed: 2, withTones: false).Take(rows), "embedding")[0];

            var betweenWindows = TensorPrimitives.Distance<float>(
                without.Data.AsSpan(without.Columns), without.Data.AsSpan(..^without.Columns));
            Assert.InRange(TensorPrimitives.Distance<float>(with.Data, without.Data) / betweenWindows, 0, 0.01);
        }
    }

    [Fact]
    public void The_same_people_are_told_apart_behind_a_hamming_filter()
    {
        var hamming =
            new Preprocessor(new Preprocessing(), Shape.Channels.Count, FirDesign.Pass(8, 13, Shape.RateHz), "");

        Assert.InRange(Accuracy(new Welch(), Leaky(seed: 1), Leaky(seed: 2)), 0.95, 1);

        WindowSet Leaky(int seed) => hamming.Apply(Raw(Alpha, hamming.Margin, seed, withTones: true));
    }

    private static double Accuracy(Feature feature, WindowSet training, WindowSet test)
    {
        var fitted = feature.Fit(training, Owners);
        return Accuracy(fitted.Transform(training), fitted.Transform(test));
    }

    private static double Accuracy(Matrix training, Matrix test)
    {
        string[] slots = [.. Enumerable.Range(0, training.Columns).Select(column => $"{column}")];
        var scores = new Lda { Shrinkage = 0.01 }.Fit(new TrainingSet(training, Owners, slots, Seed: 1)).Scores(test);
        return Owners.Classes.Select((owner, row) => TensorPrimitives.IndexOfMax<float>(scores.Row(row)) == owner)
            .Average(isRight => isRight ? 1 : 0);
    }

    private static Preprocessor Prepare(string filter) =>
        StageText.Parse($"filter({filter})", [new Preprocessing()], "filter")
            .Stage.Prepare(Shape.Channels, Shape.RateHz);

    private static WindowSet Filtered(string filter, int seed, bool withTones = true) =>
        Made.GetOrAdd((filter, seed, withTones), _ =>
        {
            var preprocessor = Prepare(filter);
            return WindowSet.Of(Shape, preprocessor.Apply(Raw(filter, preprocessor.Margin, seed, withTones)).ToMatrix());
        });

    /// <summary>Noise of about 13 µV with a falling spectrum, and each window's tone at a phase of its own.</summary>
    private static WindowSet Raw(string filter, int margin, int seed, bool withTones)
    {
        var wide = Shape with { Samples = Shape.Samples + (2 * margin) };
        var random = new Random(seed);
        var rows = new Matrix(Windows, wide.Size);
        for (var row = 0; row < Windows; row++)
        {
            var hz = Tones[filter][row % People];
            var phase = random.NextDouble();
            var noise = 0.0;
            for (var i = 0; i < wide.Size; i++)
            {
                noise = (0.9 * noise) + (20 * (random.NextDouble() - 0.5));
                var tone = 1000 * double.SinPi(2 * (phase + (hz * i / wide.RateHz)));
                rows[row, i] = (float)(withTones && hz > 0 ? noise + tone : noise);
            }
        }

        return WindowSet.Of(wide, rows);
    }
}
