using System.Runtime.InteropServices;
using System.Text.Json;
using EegMl.Scoring;
using EegMl.Signals;
using static System.Globalization.CultureInfo;

namespace EegMl.Cli.Tests;

/// <summary>One finished run on simulated people, which several tests look at.</summary>
public sealed class FinishedRun : IDisposable
{
    public FinishedRun()
    {
        File.WriteAllText(Study.Folder["data/experiment.yaml"], "data: manifest.csv\ntest: session=1\ntrials: 9\nlearners: [lda, svm]\n");
        Eegml.Call("run", Study.Folder["data/experiment.yaml"], "--test", "session=3", "--out", Study.Folder["run"]).Succeeded();
    }

    internal Simulated Study { get; } = new();

    public string this[string name] => Study.Folder[name];

    public void Dispose() => Study.Dispose();
}

public sealed class RunCommandTests(FinishedRun run) : IClassFixture<FinishedRun>
{
    [Fact]
    public void The_result_agrees_with_the_predictions()
    {
        using var result = JsonDocument.Parse(File.ReadAllText(run["run/result.json"]));
        var (root, predictions) = (result.RootElement, CsvOutput.Read(run["run/predictions.csv"]));

        Assert.Equal((1, "session"), (root.GetProperty("formatVersion").GetInt32(), root.GetProperty("split").GetProperty("kind").GetString()));
        Assert.Equal(predictions.Count, root.GetProperty("test").GetProperty("windows").GetInt32());
        Assert.Equal(predictions.Average(row => row["actual"] == row["predicted"] ? 1.0 : 0), root.GetProperty("test").GetProperty("accuracy").GetDouble(), 9);
    }

    [Fact]
    public void The_run_folder_has_the_files_and_columns_of_the_contract()
    {
        Assert.Equal(["path", "start", "actual", "predicted", "probability"], CsvOutput.Read(run["run/predictions.csv"])[0].Keys);
        Assert.Equal(["trial", "pipeline", "validation", "seconds"], CsvOutput.Read(run["run/leaderboard.csv"])[0].Keys.Take(4));
        Assert.Equal(9, File.ReadAllLines(run["run/trials.jsonl"]).Length);
        Assert.True(File.Exists(run["run/report.html"]));
    }

    [Fact]
    public void The_command_line_overrides_the_experiment_file() =>
        Assert.Contains("test: session=3", File.ReadAllLines(run["run/experiment.yaml"]));

    [Fact]
    public void Both_model_files_give_the_probabilities_of_predict_in_programs_that_know_nothing_of_ours()
    {
        var scored = CsvOutput.Read(run["run/predictions.csv"])
            .MinBy(row => row["start"] is "0" or "2" or "26" or "28" ? 1 : double.Parse(row["probability"], InvariantCulture));
        var file = run[$"data/{scored["path"]}"];
        Eegml.Call("predict", run["run/model.zip"], file, "--out", run["predicted.csv"]).Succeeded();
        var predicted = CsvOutput.Read(run["predicted.csv"]).Single(row => row["start"] == scored["start"]);
        using var model = EegModel.Load(run["run/model.onnx"]);
        var (info, recording) = (model.Info, RecordingFile.Read(file));
        var first = (int)(double.Parse(scored["start"], InvariantCulture) * info.RateHz) - info.MarginSamples;
        float[] window = [.. recording.Samples.SelectMany(channel => channel.Skip(first).Take(info.WindowSamples + (2 * info.MarginSamples)))];
        File.WriteAllBytes(run["window.f32"], MemoryMarshal.AsBytes(window.AsSpan()));

        var printed = Eegml.Sample("PlainOnnx", run["run/model.onnx"], run["window.f32"]).Succeeded().Output;
        var fromOnnx = JsonSerializer.Deserialize<Dictionary<string, double>>(printed);
        var fromZip = JsonSerializer.Deserialize<double[]>(Eegml.Sample("PlainMLNet", run["run/model.zip"], run["window.f32"]).Succeeded().Output);

        var expected = double.Parse(predicted["probability"], InvariantCulture);
        Assert.InRange(expected, 0.25, 0.99);
        Assert.Equal(expected, double.Parse(scored["probability"], InvariantCulture), 1e-3);
        Assert.Equal(expected, fromOnnx[predicted["predicted"]], 1e-3);
        Assert.Equal(expected, fromZip[info.Classes.ToList().IndexOf(predicted["predicted"])], 1e-3);
    }

    [Fact]
    public void Export_writes_any_trial()
    {
        var trial = CsvOutput.Read(run["run/leaderboard.csv"])[3];

        Eegml.Call("export", run["run"], "--trial", trial["trial"], "--out", run["other.onnx"]).Succeeded();

        using var model = EegModel.Load(run["other.onnx"]);
        Assert.Equal(trial["pipeline"], model.Info.Pipeline);
    }

    [Fact]
    public void Export_refuses_a_trial_that_the_run_lacks() =>
        Eegml.Call("export", run["run"], "--trial", "99", "--out", run["none.zip"]).Refused("no trial 99");

    [Fact]
    public async Task Features_are_the_same_in_csv_and_parquet()
    {
        Array.ForEach(["f.csv", "f.parquet"], name =>
            Eegml.Call("features", run.Study.Manifest, "--features", "bandpower,moments", "--out", run[name]).Succeeded());

        var rows = CsvOutput.Read(run["f.csv"]);
        await using var reader = await Parquet.ParquetReader.CreateAsync(run["f.parquet"]);
        using var group = reader.OpenRowGroupReader(0);
        var values = new float[rows.Count];
        await group.ReadAsync<float>(reader.Schema.DataFields.Single(field => field.Name == "bandpower:O1/alpha"), values);

        Assert.Equal(12 * 15, rows.Count);
        Assert.Equal(rows[0].Keys, reader.Schema.DataFields.Select(field => field.Name));
        Assert.Equal(rows.Select(row => float.Parse(row["bandpower:O1/alpha"], InvariantCulture)), values);
    }

    [Theory]
    [InlineData("--tset session=3", "Did you mean --test?")]
    [InlineData("--test session=9", "no recording")]
    [InlineData("--target mood", "no column 'mood'")]
    [InlineData("--window 500", "longer than every training recording")]
    [InlineData("--where subject=S01", "one class only")]
    [InlineData("--learners ldaa", "Did you mean lda?")]
    [InlineData("--features welch(low=1)", "no option 'low'")]
    [InlineData("--learners lda(shrinkage=7) --trials 1", "shrinkage must be")]
    [InlineData("--events up --target event", "no recording has the annotation 'up'")]
    [InlineData("--channels C3,T7", "no electrode T7")]
    public void Bad_input_gets_one_message_and_leaves_no_folder(string options, string words)
    {
        Eegml.Call(["run", run.Study.Manifest, "--out", run["bad"], .. options.Split(' ')]).Refused(words);

        Assert.False(Directory.Exists(run["bad"]));
    }

    [Fact]
    public void A_missing_file_stops_the_run_by_name()
    {
        using var study = new Simulated();
        var last = Dataset.Open(study.Manifest).Entries[^1].Path;
        File.Delete(last);

        Eegml.Call("run", study.Manifest, "--trials", "2", "--out", study.Folder["run"]).Refused(Path.GetFileName(last));
    }

    [Fact]
    public void Flat_truncated_and_skipped_files_give_warnings_and_a_finite_model()
    {
        using var study = new Simulated();
        var files = Dataset.Open(study.Manifest).Entries.Select(entry => entry.Path).ToList();
        var recording = RecordingFile.Read(files[0]);
        EdfWriter.Write(files[0], recording with { Samples = [new float[recording.Length], .. recording.Samples.Skip(1)] });
        File.WriteAllBytes(files[1], File.ReadAllBytes(files[1])[..^5000]);
        File.Delete(files[^1]);

        var warnings = Eegml.Call("run", study.Manifest, "--trials", "2", "--out", study.Folder["run"], "--skip-bad").Succeeded().Error;

        Assert.All([files[0], files[1], files[^1]], file => Assert.Contains(Path.GetFileName(file), warnings, StringComparison.Ordinal));
        using var model = EegModel.Load(study.Folder["run/model.onnx"]);
        Assert.Equal(1, model.Predict(RecordingFile.Read(files[0])).Probabilities.Sum(), 1e-4);
    }

    [Fact]
    public void The_search_sample_runs() =>
        Assert.Matches(@"> \w+.*: \d+", Eegml.Sample("Search", run.Study.Manifest, run["sample"]).Succeeded().Output);

    [Fact]
    public void The_demo_says_that_it_is_simulated()
    {
        var output = Eegml.Call("demo", "--time", "1s", "--out", run["demo"]).Succeeded().Output;

        Assert.Matches(@"on \d+ simulated windows", output);
    }
}
