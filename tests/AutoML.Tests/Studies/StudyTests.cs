using EegMl.Core;
using EegMl.Signals;
using Microsoft.ML;

namespace EegMl.AutoML.Tests;

public sealed class StudyTests : IDisposable
{
    private const string Matrix = """
        train: session=1
        test: session=2
        vary:
          train: [state=eyes-open, state=eyes-closed]
          test: [state=eyes-open, state=eyes-closed]
        """;

    private readonly TempFolder folder = new();

    public StudyTests() => Simulator.Write(folder.Path, new SimulationOptions { People = 3, Sessions = 2, Seconds = 20, Channels = 4 });

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Crossed_selections_narrow_the_outer_ones()
    {
        var study = Run(Load(Matrix));
        Assert.Equal(["train", "test"], study.Tests.Select(test => test.Factor));
        var rows = CsvOutput.Read(folder["out/study.csv"]);
        Assert.Equal(["state=eyes-open", "state=eyes-closed", "state=eyes-open", "state=eyes-closed"], rows.Select(row => row["test"]));
        var used = new StudyFolder(folder["out"]).Run(study.Cells[1]).ReadResult().Data.Recordings;
        Assert.Equal(6, used.Count);
        Assert.All(used, recording => Assert.EndsWith(recording.Spans[0].Role == WindowRole.Test ? "session2-run2.edf" : "session1-run1.edf", recording.Path));
    }

    [Fact]
    public void A_cell_is_a_plain_experiment_that_gives_the_same_score_alone()
    {
        var study = Run(Load("target: state\ntest: session=2\nvary:\n  subject: each"));
        Assert.Equal(["S01", "S02", "S03"], study.Cells.Select(cell => cell.Result.Test.People.Single().Name));
        var alone = ExperimentSettings.Load(new StudyFolder(folder["out"]).Experiment(study.Cells[2])) with { Out = folder["alone"] };
        Assert.Equal(study.Cells[2].Result.Winner.Loss,
            new MLContext().Eeg().CreateExperiment(alone).Run(cancellationToken: TestContext.Current.CancellationToken).Winner.Loss);
    }

    [Fact]
    public void Resuming_runs_only_what_is_missing()
    {
        var (settings, files) = (Load("vary:\n  window: [1, 2]"), new StudyFolder(folder["out"]));
        var cells = Run(settings).Cells;
        Assert.Contains("--resume", Assert.Throws<BadInputException>(() => Run(settings)).Message);
        File.Delete(files.Run(cells[0]).Result);
        File.Delete(files.Run(cells[1]).Predictions);
        Assert.All(Run(settings with { Resume = true }).Cells, cell => Assert.NotNull(cell.Result));
        Assert.False(File.Exists(files.Run(cells[1]).Predictions));
        Assert.Contains("--seed", Assert.Throws<BadInputException>(() => Run(settings with { Resume = true, Seed = 1 })).Message);
    }

    [Fact]
    public void A_cell_that_the_data_cannot_serve_leaves_the_others()
    {
        var study = Run(Load("vary:\n  size:\n    '../long': {window: 999}\n    short: {window: 1, channels: [C3, O1]}"));
        Assert.Equal("001-long", study.Cells[0].Name);
        Assert.Contains("longer than every training recording", study.Cells[0].Problem);
        Assert.Equal(["C3", "O1"], study.Cells[1].Result.Data.Channels);
    }

    [Theory]
    [InlineData("vary: 3", "factors under it")]
    [InlineData("vary:\n  windwo: [1]", "window")]
    [InlineData("vary:\n  window: [1, -2]", "line 4")]
    [InlineData("vary:\n  window: [1, 1]", "twice")]
    [InlineData("vary:\n  out: [a, b]", "whole study")]
    [InlineData("vary:\n  person: each", "no column 'person'")]
    [InlineData("vary:\n  pipelines: ['welch > lda', 'welch > ldaa']", "ldaa")]
    public void A_mistake_is_refused_before_any_cell_runs(string text, string expected)
    {
        Assert.Contains(expected, Assert.Throws<BadInputException>(() => Run(Load(text))).Message);
        Assert.False(Directory.Exists(folder["out"]));
    }

    [Fact]
    public void The_electrode_search_finds_the_one_that_knows_the_training_people_and_ignores_the_test_set()
    {
        // O1 tells people apart in the first session, and C3 does so in the second, which is the test.
        var (random, lines) = (new Random(0), new List<string> { "path,subject,session" });
        foreach (var (person, session) in Enumerable.Range(0, 6).Select(i => (i / 2, i % 2)))
        {
            var recording = Simulator.Record(new SimulationOptions { Seconds = 30, Channels = 4 }, 1, 1, 1);
            var samples = recording.Channels.Select(channel => Enumerable.Range(0, recording.Length).Select(t =>
                (20 * random.NextSingle()) + (channel.Name == (session == 0 ? "O1" : "C3") ? 20 * MathF.Sin(0.4f * (person + 1) * t) : 0)).ToArray());
            EdfWriter.Write(folder[$"{person}{session}.edf"], recording with { Samples = [.. samples] });
            lines.Add($"{person}{session}.edf,P{person},{session}");
        }

        var settings = new ExperimentSettings { Data = folder.Write("planted.csv", string.Join('\n', lines)), Test = "session=1", Out = folder["out"] };
        var study = new MLContext().Eeg().CreateExperiment(settings).FindElectrodes(2, ["C4,O2"], cancellationToken: TestContext.Current.CancellationToken);
        Assert.Equal([1, 2, 2], study.Cells.Select(cell => cell.Result.Data.Channels.Count));
        Assert.Equal(["O1"], study.Cells[0].Result.Data.Channels);
        Assert.Equal(1, study.Cells[0].Result.Winner.Validation);
        Assert.StartsWith("filter(remove-hum=true)", study.Cells[0].Result.Winner.Pipeline);
    }

    private static StudyResult Run(ExperimentSettings settings) =>
        new MLContext().Eeg().CreateExperiment(settings).RunStudy(cancellationToken: TestContext.Current.CancellationToken);

    private ExperimentSettings Load(string text) =>
        ExperimentSettings.Load(folder.Write("study.yaml", $"data: manifest.csv\npipelines: [bandpower > lda]\n{text}")) with
        {
            Out = folder["out"],
            Audit = false
        };
}
