using EegMl.Core;
using EegMl.Onnx;
using Microsoft.ML;
using Microsoft.ML.Data;
using static EegMl.Features.Tests.Fixtures;

namespace EegMl.Features.Tests;

/// <summary>Every entry of the registry as a step of an ML.NET pipeline.</summary>
public sealed class EstimatorTests : IDisposable
{
    private static readonly WindowShape Window = Shape(2, samples: 160);
    private readonly OnnxContext onnx = new();
    private readonly Row[] rows =
        [.. Rows(Window, 12).Data.Chunk(Window.Size).Select((signal, row) => new Row { Signal = signal, Label = row % 2 == 0 ? "a" : "b" })];

    public static TheoryData<string> Features { get; } = [.. FeatureRegistry.All.Select(feature => feature.Name)];

    public void Dispose() => onnx.Dispose();

    [Theory]
    [MemberData(nameof(Features))]
    public void A_feature_composes_predicts_and_survives_saving(string name)
    {
        var (ml, feature) = (onnx.Context, FeatureContractTests.Parse(name));
        var data = ml.Data.LoadFromEnumerable(rows);
        var pipeline = ml.Transforms.Eeg().Preprocess(Window)
            .Append(ml.Transforms.Eeg().Extract(Window, feature, "Raw"))
            .Append(ml.Transforms.CopyColumns("Features", "Raw"));

        var model = pipeline.Fit(data);
        var transformed = model.Transform(data);

        var expected = transformed.GetColumn<float[]>("Features").ToArray();
        Assert.Equal(rows.Length, expected.Length);
        Assert.Equal(expected[0].Length, Slots(transformed).Distinct().Count());
        using var engine = ml.Model.CreatePredictionEngine<Row, Result>(model);
        Assert.Equal(expected[3], engine.Predict(rows[3]).Features);
        using var zip = new MemoryStream();
        ml.Model.Save(model, data.Schema, zip);
        var loaded = onnx.Load(zip).Transform(data);
        AssertClose(expected[3], loaded.GetColumn<float[]>("Features").ElementAt(3), 1e-3);
        Assert.Equal(Slots(transformed), Slots(loaded));
    }

    [Fact]
    public void Each_verb_makes_its_own_feature()
    {
        var (eeg, data) = (onnx.Context.Transforms.Eeg(), onnx.Context.Data.LoadFromEnumerable(rows));
        (KernelEstimator Verb, Feature Feature)[] verbs =
        [
            (eeg.WelchPsd(Window), new Welch()), (eeg.BandPower(Window), new BandPower()), (eeg.WaveletEnergy(Window), new Wavelet()),
            (eeg.Moments(Window), new Moments()), (eeg.Autoregressive(Window), new Autoregressive()), (eeg.Coherence(Window), new Coherence()),
            (eeg.Covariance(Window), new Covariance()), (eeg.Csp(Window), new Csp()), (eeg.Bumps(Window), new Bumps()),
            (eeg.DecimatedSamples(Window), new DecimatedSamples()), (eeg.Xdawn(Window), new Xdawn()),
            (eeg.FlickerCovariance(Window), new FlickerCovariance()), (eeg.Cca(Window), new Cca()),
            (eeg.Hjorth(Window), new Hjorth()), (eeg.Entropy(Window), new Entropy()),
            (eeg.SpectralSlope(Window), new SpectralSlope()),
        ];
        var windows = Windows(Window, rows.Length);

        Assert.All(verbs, pair => Assert.Equal(
            Fit(pair.Feature, windows).Transform(windows).Data, VectorColumn.Read(pair.Verb.Fit(data).Transform(data), "Features").Data));
    }

    [Fact]
    public void A_column_of_another_size_is_refused()
    {
        var (eeg, data) = (onnx.Context.Transforms.Eeg(), onnx.Context.Data.LoadFromEnumerable(rows));

        Assert.Contains("holds 320 numbers", Assert.Throws<BadInputException>(() => eeg.WelchPsd(Shape(3)).Fit(data)).Message, StringComparison.Ordinal);
        Assert.Contains("2544 with", Assert.Throws<BadInputException>(() => eeg.Preprocess(Shape(3)).Fit(data)).Message, StringComparison.Ordinal);
        Assert.Throws<BadInputException>(() => eeg.Moments(Shape(0)));
    }

    [Fact]
    public void Signal_in_volts_is_refused_and_a_flat_start_is_not()
    {
        var (ml, eeg) = (onnx.Context, onnx.Context.Transforms.Eeg());
        var volts = ml.Data.LoadFromEnumerable(rows.Select(row => new Row { Signal = [.. row.Signal.Select(value => 0.02f + (value * 1e-6f))] }));
        var flatStart = ml.Data.LoadFromEnumerable(rows.Prepend(new Row { Signal = [1e-4f, .. new float[319]] }));

        Assert.All([eeg.Preprocess(Window), eeg.BandPower(Window)], step =>
            Assert.Contains("volts", Assert.Throws<BadInputException>(() => step.Fit(volts)).Message));
        Assert.Equal(13, eeg.BandPower(Window).Fit(flatStart).Transform(flatStart).GetColumn<float[]>("Features").Count());
    }

    [Theory]
    [MemberData(nameof(Features))]
    public void Missing_signal_gives_missing_features_in_its_own_row(string name)
    {
        var ml = onnx.Context;
        var model = ml.Transforms.Eeg().Extract(Window, FeatureContractTests.Parse(name)).Fit(ml.Data.LoadFromEnumerable(rows));
        rows[1].Signal[7] = float.NaN;

        var features = model.Transform(ml.Data.LoadFromEnumerable(rows)).GetColumn<float[]>("Features");

        Assert.Equal([false, true, false], features.Take(3).Select(row => row.Any(float.IsNaN)));
    }

    private static string[] Slots(IDataView data)
    {
        var names = default(VBuffer<ReadOnlyMemory<char>>);
        data.Schema["Features"].GetSlotNames(ref names);
        return [.. names.DenseValues().Select(name => name.ToString())];
    }

    private sealed class Row
    {
        [ColumnName("signal")]
        [VectorType(320)]
        public float[] Signal { get; set; }

        public string Label { get; set; }
    }

    private sealed class Result
    {
        public float[] Features { get; set; }
    }
}
