using EegMl.Core;
using EegMl.Onnx;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegMl.Features.Tests;

public class BumpSavingTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_saved_model_computes_the_bumps_that_were_fitted(bool unfiltered)
    {
        using var folder = new TempFolder();
        var (windows, labels) = Bursts.ThreeClasses(12);
        var preprocessor = new Preprocessing { LowHz = unfiltered ? null : 4 }.Prepare(windows.Shape.Channels, 100);
        var fitted = new Bumps { Bands = [Band.Parse("mu:9-12"), Band.Beta], Selection = BumpSelection.Overall, Offset = 0.5 }.Fit(windows, labels);
        var info = new ModelInfo
        {
            Channels = windows.Shape.Channels,
            Classes = fitted.SlotNames,
            RateHz = 100,
            WindowSamples = 200,
            StepSamples = 200,
            MarginSamples = preprocessor.Margin,
        };
        var raw = new Matrix(20, info.Input.Size, Bursts.InNoise(20, info.Input.Size, 5));
        var graph = new Graph();
        var signal = graph.Input(ModelFile.Signal, info.Channels.Count, info.Input.Samples);
        var input = fitted.Write(preprocessor.Write(signal, 200));
        graph.Output(ModelFile.Probabilities, input, fitted.SlotNames.Count);
        graph.Output(ModelFile.Embedding, input, fitted.SlotNames.Count);

        ModelFile.WriteZip(folder["model.zip"], graph, info);

        using var runner = new ModelRunner(ModelFile.Read(folder["model.zip"]));
        var saved = runner.Run(WindowSet.Of(info.Input, raw)).Embeddings.Data;
        var expected = fitted.Transform(preprocessor.Apply(WindowSet.Of(info.Input, raw))).Data;

        // The graph's filter rounds differently, and a greedy fit can turn that into another bump.
        Assert.InRange(expected.Zip(saved).Average(pair => Math.Abs(pair.First - pair.Second) <= 0.01 * pair.First ? 1.0 : 0), unfiltered ? 1 : 0.95, 1);
    }

    [Fact]
    public void Two_bump_steps_in_an_MLNet_pipeline_save_and_load()
    {
        using var onnx = new OnnxContext();
        using var saved = new MemoryStream();
        var (ml, windows) = (onnx.Context, Bursts.ThreeClasses(4).Windows);
        var data = new MatrixView(("signal", windows.ToMatrix()));
        var model = ml.Transforms.Eeg().Bumps(windows.Shape, new Bumps { Bands = [Band.Beta] }, "beta", "signal")
            .Append(ml.Transforms.Eeg().Bumps(windows.Shape, new Bumps { Bands = [Band.Alpha] }, "alpha", "signal")).Fit(data);

        ml.Model.Save(model, data.Schema, saved);

        var loaded = onnx.Load(new MemoryStream(saved.ToArray())).Transform(data);
        Assert.All(["alpha", "beta"], column => Assert.Equal(VectorColumn.Read(model.Transform(data), column).Data, VectorColumn.Read(loaded, column).Data));
        Assert.True(loaded.Schema["beta"].HasSlotNames());
    }

    /// <summary>A saved model holds only the settings of its bumps, so the computation itself is a part of the format.</summary>
    [Fact]
    public void A_stored_bump_step_of_format_1_still_gives_its_numbers()
    {
        using var onnx = new OnnxContext();
        using var zip = File.OpenRead(TestPaths.Repository("tests/Features.Tests/Fixtures/bumps.zip"));
        var signal = Bursts.InNoise(100, 2, 1, new Burst(0.7, 11), new Burst(1.4, 21));

        var features = VectorColumn.Read(onnx.Load(zip).Transform(new MatrixView(("signal", new Matrix(1, 200, signal)))), "Features");

        // In each band: the strong bumps' count, the sum of all amplitudes and of the strong ones, and the centroid. Faint bumps depend on rounding.
        Assert.Equal(26, features.Columns);
        Fixtures.AssertClose([1, 1.929f, 1.529f, 11.29f, 3, 4.002f, 3.255f, 16.16f], [.. features.Data[9..13], .. features.Data[22..]], 0.02);
    }

    [Theory]
    [InlineData("""{"FormatVersion": 2}""", "Update EegMl")]
    [InlineData("""{"FormatVersion": 1}""", "damaged")]
    [InlineData("{", "damaged")]
    public void Settings_that_cannot_be_read_are_refused(string json, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => BumpMapping.Read(json)).Message);
}
