using System.Text.RegularExpressions;
using EegMl.AutoML;
using EegMl.Networks;
using EegMl.Signals;
using Microsoft.ML;

namespace EegMl.Cli.Tests;

/// <summary>Simulated recordings under the labels of each paper's data.</summary>
public sealed class PaperData : IDisposable
{
    private static readonly string[] People = ["S001", "S002", "S030", "S040", "S100", "S101"];
    private static readonly string[] States = ["intoxication", "drowsiness", "fatigue"];
    private static readonly string[] Activities = ["typing", "reading", "movie"];
    private static readonly string[] Affects = ["LL", "LH", "HL", "HH"];
    private readonly IReadOnlyList<IReadOnlyDictionary<string, string>> files;

    public PaperData() => files = CsvOutput.Read(
        Simulator.Write(Folder.Path, new SimulationOptions { People = People.Length, Sessions = 1, Runs = 14, Seconds = 17, Channels = 64 }));

    internal TempFolder Folder { get; } = new();

    public string Manifest(string experiment)
    {
        var paper = experiment.EndsWith("on-physionet.yaml", StringComparison.Ordinal) ? "physionet" : experiment.Split('/')[0];
        var rows = files.Select((file, index) => (object[])[file["path"], People[index / 14], $"R{(index % 14) + 1:00}", .. Labels(paper, (index % 14) + 1)]);
        CsvOutput.Write(Folder[$"{paper}.csv"], ["path", "subject", "run", "session", "state", "activity"], rows.Where(row => row[3] is not null));
        return Folder[$"{paper}.csv"];
    }

    public void Dispose() => Folder.Dispose();

    private static string[] Labels(string paper, int run) => paper switch
    {
        "derakhshesh" => [run > 5 ? null : $"{run:00}", "", ""],
        "wilaiprasitporn" => ["1", Affects[run % 4], ""],
        "sulavko" => [$"{Math.Min(run, 7)}", run is >= 4 and <= 6 ? States[run - 4] : "norm", run is >= 8 and <= 10 ? Activities[run - 8] : "rest"],
        _ => ["1", run > 2 && run % 2 == 0 ? "imagined" : "other", ""],
    };
}

public partial class PaperExperimentTests(PaperData data) : IClassFixture<PaperData>
{
    private static readonly string Root = TestPaths.Repository("experiments");

    public static TheoryData<string> Files =>
        [.. Directory.GetFiles(Root, "*.yaml", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(Root, path).Replace('\\', '/'))];

    /// <summary>Planning checks the names and options of every cell. The last one is then run, with less of everything.</summary>
    [Theory]
    [MemberData(nameof(Files))]
    public void Each_runs_shrunk_on_simulated_data(string file)
    {
        var settings = ExperimentSettings.Load(Path.Combine(Root, file));
        Assert.Null(settings.Data);
        var setup = new RunSetup(settings with { Data = data.Manifest(file) }, new StageCatalog(NetworkCatalog.All));
        var cell = StudyPlan.Cells(setup)[^1].Settings;
        var shrunk = cell with
        {
            Out = data.Folder[file.Replace('/', '-')],
            WindowSeconds = Math.Min(cell.WindowSeconds, 2),
            StepSeconds = 2,
            Events = cell.Events.Count == 0 ? [] : ["rest", "left", "right"],
            Channels = [.. cell.Channels.DefaultIfEmpty("10-20")],
            Folds = 1,
            Trials = 1,
            Audit = false,
            Learners = [.. cell.Learners.Select(Shrink)],
            Pipelines = [.. cell.Pipelines.Take(1).Select(Shrink)],
        };
        var result = new MLContext().Eeg().CreateExperiment(shrunk).WithNetworks(NetworkCatalog.All)
            .Run(cancellationToken: TestContext.Current.CancellationToken);
        Assert.True(result.Test.Windows > 0 && File.Exists(new RunFolder(shrunk.Out).ModelZip));
    }

    // MOMENT's weights are the user's to fetch, so another network takes its place.
    private static string Shrink(string stage) => stage.StartsWith("moment(", StringComparison.Ordinal) ? "shallow(epochs=1)"
        : Epochs().Replace(stage, "epochs=1").Replace("size=paper", "size=paper, epochs=1, width=0.03", StringComparison.Ordinal);

    [GeneratedRegex("epochs=[0-9]+")]
    private static partial Regex Epochs();
}
