using EegMl.AutoML;
using EegMl.Scoring;
using EegMl.Signals;

namespace EegMl.Cli.Tests;

/// <summary>What a release stored opens in every later one. These fixtures are never written again: a new format gets new ones beside them.</summary>
public sealed class StoredFormatTests : IDisposable
{
    private readonly TempFolder folder = new();

    public StoredFormatTests()
    {
        foreach (var file in Directory.GetFiles(TestPaths.Repository("tests/Cli.Tests/Fixtures/run-1")))
        {
            folder.Write($"run/{Path.GetFileName(file)}", File.ReadAllBytes(file));
        }
    }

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

        var output = Eegml.Sample("PlainOnnx", path,
            folder.Write("window.f32", System.Runtime.InteropServices.MemoryMarshal.AsBytes(window.AsSpan()).ToArray())).Succeeded().Output;

        var probabilities = System.Text.Json.JsonSerializer.Deserialize<Dictionary<string, float>>(output).Values;
        Assert.All(model.Predict(recording).Windows[5].Probabilities.Zip(probabilities), pair => Assert.Equal(pair.First, pair.Second, 1e-3));
    }

    [Fact]
    public void A_run_folder_of_format_1_opens_whole()
    {
        var run = new RunFolder(folder["run"]);
        var (result, trials, settings) = (run.ReadResult(), run.ReadTrials(), run.ReadSettings());

        Assert.Equal((SplitKind.Session, "session=3", 8), (result.Split.Kind, settings.Test, trials.Count));
        Assert.Equal(result.Winner.Number, Trial.Rank(trials)[0].Number);
        Assert.Equal(result.Test.Windows, CsvOutput.Read(run.Predictions).Count);

        // The short text leaves defaults out, so it keeps its meaning only while they stay as they were.
        Assert.All(trials.Where(trial => trial.Members.Count == 1), trial =>
            Assert.Equal(trial.Pipeline, Pipeline.Parse(trial.Members[0].Pipeline, new([])).ToString()));
        Eegml.Run("report", run.Path).Succeeded();
        Eegml.Run("export", run.Path, "--out", folder["winner.zip"]).Succeeded();
    }

    [Fact]
    public void A_run_folder_of_a_newer_format_is_refused_clearly()
    {
        File.WriteAllText(folder["run/result.json"], File.ReadAllText(folder["run/result.json"])
            .Replace("\"formatVersion\": 1", "\"formatVersion\": 99", StringComparison.Ordinal));

        Eegml.Run("report", folder["run"]).Refused("format version 99", "Update");
    }
}
