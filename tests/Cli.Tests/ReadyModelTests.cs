using System.Runtime.InteropServices;
using System.Text.Json;
using EegMl.Scoring;
using EegMl.Signals;

namespace EegMl.Cli.Tests;

/// <summary>The model in models/, which is never made again, through the samples.</summary>
public sealed class ReadyModelTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("simulated-people.zip")]
    [InlineData("simulated-people.onnx")]
    public void The_ready_model_knows_a_simulated_person_in_a_session_that_it_never_saw(string name)
    {
        var model = TestPaths.Repository($"models/{name}");
        EdfWriter.Write(folder["later.edf"], Simulator.Record(new SimulationOptions(), person: 2, session: 3, run: 1));

        Assert.StartsWith("S02 ", Eegml.Sample("Predict", model, folder["later.edf"]).Succeeded().Output, StringComparison.Ordinal);
        Assert.InRange(new FileInfo(model).Length, 1, 1_000_000);
    }

    [Fact]
    public void The_ready_model_runs_in_onnx_runtime_alone()
    {
        var path = TestPaths.Repository("models/simulated-people.onnx");
        using var model = EegModel.Load(path);
        var recording = Simulator.Record(new SimulationOptions(), person: 2, session: 3, run: 1);
        var window = new float[model.Info.Input.Size];
        Windowing.CopyWithMargin(recording, 5 * model.Info.WindowSamples, model.Info.WindowSamples, model.Info.MarginSamples, window);

        var file = folder.Write("window.f32", MemoryMarshal.AsBytes(window.AsSpan()).ToArray());
        var output = Eegml.Sample("PlainOnnx", path, file).Succeeded().Output;

        var probabilities = JsonSerializer.Deserialize<Dictionary<string, float>>(output).Values;
        Assert.All(model.Predict(recording).Windows[5].Probabilities.Zip(probabilities), pair => Assert.Equal(pair.First, pair.Second, 1e-3));
    }
}
