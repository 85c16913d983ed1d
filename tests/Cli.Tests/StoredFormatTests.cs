using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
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
        Copy("format-1", "");
        Copy("version-0.2", "version-0.2");
        Copy("format-1/data", "format-1/data");
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("search")]
    [InlineData("verification")]
    [InlineData("comparison")]
    [InlineData("version-0.2/verification")]
    [InlineData("version-0.2/network")]
    [InlineData("version-0.2/each/each/session-1")]
    public void A_run_folder_opens_whole(string name)
    {
        var run = new RunFolder(folder[name]);
        var (lines, trials) = (File.ReadAllLines(run.Journal), run.ReadTrials());

        AssertKept(File.ReadAllText(run.Result), run.ReadResult());
        AssertKept(File.ReadAllText(run.Inputs), RunJson.Read<RunInputs>(run.Inputs));
        AssertKept(File.ReadAllText(run.Diagnostics), RunJson.Read<RunDiagnostics>(run.Diagnostics));
        Assert.All(lines, (line, i) => AssertKept(line, trials[i]));
        Assert.Subset(Settings(ExperimentFile.Write(run.ReadSettings())), Settings(File.ReadAllText(run.Experiment)));
        Eegml.Call("report", run.Path).Succeeded();

        static HashSet<string> Settings(string yaml) =>
            [.. yaml.Split('\n').Where(line => !line.StartsWith("data:", StringComparison.Ordinal) && !line.StartsWith("format-", StringComparison.Ordinal))];
    }

    [Fact]
    public void The_report_of_an_older_run_shows_no_home_folder()
    {
        var run = new RunFolder(folder["search"]);
        var result = JsonNode.Parse(File.ReadAllText(run.Result));
        result["data"]["path"] = "/home/ada/eeg/manifest.csv";
        result["notes"] = new JsonArray("Skipped: /home/ada/eeg/lost.edf is empty.");
        File.WriteAllText(run.Result, result.ToJsonString());
        File.WriteAllText(run.Experiment, File.ReadAllText(run.Experiment).Replace("../data", "/home/ada/eeg"));

        var report = File.ReadAllText(Reports.Report.Write(run.Path));

        Assert.DoesNotContain("/home/ada", report, StringComparison.Ordinal);
        Assert.Contains("Skipped: ~/eeg/lost.edf", report, StringComparison.Ordinal);
    }

    // The short text leaves defaults out, so it keeps its meaning only while they stay as they were.
    [Fact]
    public void A_stored_pipeline_means_what_it_meant() =>
        Assert.All(new RunFolder(folder["search"]).ReadTrials().Where(trial => trial.Members.Count == 1), trial =>
            Assert.Equal(trial.Pipeline, Pipeline.Parse(trial.Members[0].Pipeline, new([])).ToString()));

    [Theory]
    [InlineData("search/model.zip")]
    [InlineData("search/model.onnx")]
    [InlineData("comparison/model.zip")]
    [InlineData("version-0.2/network/model.zip")]
    [InlineData("version-0.2/network/model.onnx")]
    public void A_stored_model_gives_the_stored_predictions(string name)
    {
        using var model = EegModel.Load(folder[name]);
        var stored = CsvOutput.Read(folder[$"{Path.GetDirectoryName(name)}/predictions.csv"]).GroupBy(row => row["path"]).First().ToList();

        var windows = model.Predict(RecordingFile.Read(folder[$"data/{stored[0]["path"]}"])).Windows;

        Assert.Equal(stored.Select(row => row["predicted"]), windows.Select(window => window.Class));
        Assert.All(windows, (window, i) => Assert.Equal(double.Parse(stored[i]["probability"], CultureInfo.InvariantCulture), window.Probability, 1e-3));
    }

    [Fact]
    public void A_stored_run_with_a_model_for_each_value_opens_whole()
    {
        var run = new RunFolder(folder["version-0.2/each"]);

        AssertKept(File.ReadAllText(run.Result), run.ReadResult());
        AssertKept(File.ReadAllText(run.Diagnostics), RunJson.Read<RunDiagnostics>(run.Diagnostics));
        Eegml.Call("report", run.Path).Succeeded();
    }

    [Fact]
    public void A_stored_gallery_gives_the_stored_score_and_threshold()
    {
        using var model = EegModel.Load(folder["version-0.2/verification/model.zip"]);
        var probe = RecordingFile.Read(folder["data/S05/simulated-S05-session2-run1.edf"]);

        var claim = Gallery.Open(folder["version-0.2/people.gallery"], model).Verify("S05", probe);

        Assert.Contains("1.219 over 14 windows, is below the threshold of 1.463", claim.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_stored_network_can_be_fine_tuned() => Eegml.Call(
        "run", folder["data/manifest.csv"], "--where", "subject=S04..S06", "--test", "session=2", "--window", "1",
        "--pipelines", $"spdnet(epochs=1, lags=2, from=\"{folder["version-0.2/network"]}\")", "--audit", "false",
        "--out", folder["tuned"]).Succeeded();

    [Fact]
    public void A_stored_search_exports_another_trial() =>
        Eegml.Call("export", folder["search"], "--trial", "3", "--out", folder["third.onnx"]).Succeeded();

    [Fact]
    public void A_stored_search_goes_on()
    {
        var before = File.ReadAllLines(folder["search/trials.jsonl"]);

        Eegml.Call("run", "--resume", "--trials", "10", "--out", folder["search"]).Succeeded();

        var after = File.ReadAllLines(folder["search/trials.jsonl"]);
        Assert.Equal(before, after[..8]);
        Assert.Equal(10, after.Length);
    }

    [Fact]
    public void A_stored_study_opens_whole_and_has_nothing_left_to_run()
    {
        var study = new StudyFolder(folder["study"]);
        AssertKept(File.ReadAllText(study.Result), study.Read());

        var resumed = Eegml.Call("run", folder["study.yaml"], "--resume", "--out", study.Path).Succeeded();

        Assert.DoesNotContain("cell 1", resumed.Error, StringComparison.Ordinal);
        Assert.Equal(["one", "both"], CsvOutput.Read(study.Table).Select(row => row["channels"]));
    }

    [Theory]
    [InlineData("search/result.json", "report", "search")]
    [InlineData("study/study.json", "report", "study")]
    [InlineData("search/experiment.yaml", "run --resume --out", "search")]
    [InlineData("search/inputs.json", "run --resume --out", "search")]
    public void A_newer_format_is_refused_clearly(string file, string command, string run)
    {
        File.WriteAllText(folder[file], File.ReadAllText(folder[file]).Replace("ersion\": 1", "ersion\": 99").Replace("version: 1", "version: 99"));

        Eegml.Call([.. command.Split(' '), folder[run]]).Refused(Path.GetFileName(file), "format version 99", "Update");
    }

    private void Copy(string fixture, string place)
    {
        var source = TestPaths.Repository($"tests/Cli.Tests/Fixtures/{fixture}");
        foreach (var file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            folder.Write(Path.Combine(place, Path.GetRelativePath(source, file)), File.ReadAllBytes(file));
        }
    }

    private static void AssertKept(string stored, object read) => AssertKept(JsonNode.Parse(stored), JsonSerializer.SerializeToNode(read, RunJson.Options));

    /// <summary>Every stored value is in what was read, which may also have fields that were added since.</summary>
    private static void AssertKept(JsonNode stored, JsonNode read)
    {
        Assert.True(read is not null, $"{stored.GetPath()} was lost.");
        switch (stored)
        {
            case JsonObject fields:
                Assert.All(fields, field => AssertKept(field.Value, read[field.Key]));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, read.AsArray().Count);
                Assert.All(items, (item, i) => AssertKept(item, read[i]));
                break;
            default:
                Assert.Equal(stored.ToJsonString(), read.ToJsonString());
                break;
        }
    }
}
