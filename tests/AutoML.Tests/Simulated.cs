using EegMl.AutoML;
using EegMl.Signals;
using Microsoft.ML;

namespace EegMl.Testing;

/// <summary>A small simulated study in a folder of its own, with ways to change its manifest and to run on it.</summary>
internal sealed class Simulated : IDisposable
{
    private int runs;

    public Simulated(int people = 4, int sessions = 3, int runsEach = 1, int seconds = 30, int channels = 4) =>
        Manifest = Simulator.Write(Folder["data"],
            new SimulationOptions { People = people, Sessions = sessions, Runs = runsEach, Seconds = seconds, Channels = channels });

    public TempFolder Folder { get; } = new();

    public string Manifest { get; }

    public ExperimentSettings Settings =>
        new() { Data = Manifest, Out = Folder[$"run{++runs}"], Trials = 1, Features = ["bandpower"], Learners = ["lda"], Audit = false };

    public static RunResult Run(ExperimentSettings settings) => new MLContext().Eeg().CreateExperiment(settings).Run();

    public static RunPlan Plan(ExperimentSettings settings) => new(new RunSetup(settings, new StageCatalog([])), _ => { });

    /// <summary>The leaderboard without its times.</summary>
    public static string[] Leaderboard(string run) =>
        [.. CsvOutput.Read(Path.Combine(run, "leaderboard.csv"))
            .Select(row => string.Join('|', row.Where(cell => cell.Key != "seconds").Select(cell => cell.Value)))];

    /// <summary>Writes another manifest beside the first, from its rows as <paramref name="change"/> leaves them.</summary>
    public string Rewrite(Action<List<Dictionary<string, string>>> change)
    {
        var rows = CsvOutput.Read(Manifest).Select(row => row.ToDictionary()).ToList();
        change(rows);
        var path = Folder[$"data/manifest{++runs}.csv"];
        CsvOutput.Write(path, rows[0].Keys, rows.Select(row => row.Values.Cast<object>().ToArray()));
        return path;
    }

    public void Dispose() => Folder.Dispose();
}
