using EegMl.Signals;

namespace EegMl.Cli.Tests;

public sealed class CompareCommandTests(CompareCommandTests.Comparison run) : IClassFixture<CompareCommandTests.Comparison>
{
    [Fact]
    public void A_network_is_compared_end_to_end_and_as_a_feature()
    {
        Assert.Contains("The best handcrafted pipeline, welch with lda", run.Output);
        Assert.Equal(["lda", "end to end", "lda"], CsvOutput.Read(run.Folder["run/comparison.csv"]).Select(row => row["learner"]));
    }

    [Fact]
    public void A_vote_of_the_best_deep_and_the_best_handcrafted_pipeline_is_scored()
    {
        Assert.Contains("A vote of the two scored", run.Output);
        Assert.Contains("\"lessHandcrafted\"", File.ReadAllText(run.Folder["run/result.json"]));
    }

    [Fact]
    public void The_report_of_a_comparison_is_written_again_from_its_folder()
    {
        File.Delete(run.Folder["run/report.html"]);

        Eegml.Call("report", run.Folder["run"]).Succeeded();

        var page = File.ReadAllText(run.Folder["run/report.html"]);
        Assert.All(["Handcrafted against deep", "Handcrafted: welch", "Deep: shallow", "How the networks learned"], part => Assert.Contains(part, page));
    }

    [Fact]
    public void A_study_takes_its_data_from_the_command_line_which_also_fixes_a_factor()
    {
        var file = run.Folder.Write("study.yaml", "audit: false\nvary:\n  window: [1, 2]\n  pipelines: [bandpower > lda, moments > lda]");
        Eegml.Call("run", file, "--data", run.Data, "--window", "3", "--out", run.Folder["study"]).Succeeded();
        Assert.Equal(["48", "48"], CsvOutput.Read(run.Folder["study/study.csv"]).Select(row => row["windows"]));
        Assert.Contains("A study of pipelines", File.ReadAllText(run.Folder["study/report.html"]));
    }

    [Fact]
    public void More_electrodes_than_there_are_is_refused() =>
        Eegml.Call("electrodes", run.Data, "--count", "5", "--out", run.Folder["few"]).Refused("--count", "1 to 4");

    public sealed class Comparison : IDisposable
    {
        public Comparison()
        {
            Data = Simulator.Write(Folder["data"], new() { People = 6, Sessions = 2, Runs = 1, Seconds = 24, Channels = 4 });
            var run = Eegml.Call(
                "compare", Data, "--features", "welch", "--learners", "lda,shallow(epochs=2)", "--trials", "1",
                "--audit", "false", "--out", Folder["run"]);
            Output = run.Succeeded().Output.ReplaceLineEndings(" ");
        }

        public string Data { get; }

        public string Output { get; }

        internal TempFolder Folder { get; } = new();

        public void Dispose() => Folder.Dispose();
    }
}
