using EegMl.Signals;

namespace EegMl.Cli.Tests;

/// <summary>A run whose winner has bumps, which have no ONNX form.</summary>
public sealed class BumpModelTests(BumpModelTests.BumpRun run) : IClassFixture<BumpModelTests.BumpRun>
{
    [Fact]
    public void The_onnx_file_falls_back_to_another_trial() => Assert.Contains("model.onnx holds trial 2", run.Printed);

    [Fact]
    public void The_winner_cannot_be_exported_as_onnx() =>
        Eegml.Call("export", run.Folder["run"], "--out", run.Folder["winner.onnx"]).Refused("bumps", "no ONNX form");

    [Fact]
    public void The_winner_gives_the_same_decisions_in_a_fresh_process()
    {
        Eegml.Run("predict", run.Folder["run/model.zip"], run.Data, "--out", run.Folder["again.csv"]).Succeeded();

        var again = Decisions(run.Folder["again.csv"]).ToHashSet();
        Assert.NotEmpty(Decisions(run.Folder["run/predictions.csv"]));
        Assert.All(Decisions(run.Folder["run/predictions.csv"]), decision => Assert.Contains(decision, again));
    }

    /// <summary>Each row without its folder and its probability.</summary>
    private static IEnumerable<string> Decisions(string path) =>
        File.ReadLines(path).Skip(1).Select(line => Path.GetFileName(line[..line.LastIndexOf(',')]));

    public sealed class BumpRun : IDisposable
    {
        public BumpRun()
        {
            Data = Simulator.Write(Folder["data"], new() { People = 3, Sessions = 1, Runs = 2, Seconds = 30, Channels = 4 });

            // The second pipeline sees next to nothing, so the first wins.
            var run = Eegml.Call(
                "run", Data, "--out", Folder["run"], "--audit", "false",
                "--pipelines", "bumps(selection=overall) + bandpower > lda",
                "--pipelines", "filter(z-score=true) > bandpower(bands=[60-61]) > lda").Succeeded();
            Printed = run.Output + run.Error;
        }

        public string Data { get; }

        public string Printed { get; }

        internal TempFolder Folder { get; } = new();

        public void Dispose() => Folder.Dispose();
    }
}
