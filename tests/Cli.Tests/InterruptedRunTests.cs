using EegMl.Scoring;

namespace EegMl.Cli.Tests;

/// <summary>An endless search in a process of its own, which a second run tries to replace before Ctrl+C ends it.</summary>
public sealed class InterruptedRunTests : IClassFixture<InterruptedRunTests.Interrupted>
{
    private readonly Interrupted run;

    public InterruptedRunTests(Interrupted run)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Signals are sent with kill.");
        this.run = run;
    }

    [Fact]
    public void A_second_run_cannot_share_the_folder() => run.Second.Refused("in use by another run");

    [Fact]
    public void Ctrl_c_keeps_the_best_model_so_far()
    {
        Assert.Equal(ExitCodes.Failed, run.First.ExitCode);
        Assert.Contains("the best so far", run.First.Output, StringComparison.Ordinal);
        using var model = EegModel.Load(run.Study.Folder["run/model.zip"]);
        Assert.Equal(4, model.Info.Classes.Count);
    }

    [Fact]
    public void Ctrl_c_leaves_no_temporary_file() => Assert.Empty(Directory.GetFileSystemEntries(run.Study.Folder["temp"]));

    public sealed class Interrupted : IDisposable
    {
        public Interrupted()
        {
            if (OperatingSystem.IsWindows())
            {
                return;
            }

            var environment = new Dictionary<string, string>
            {
                ["TMPDIR"] = Directory.CreateDirectory(Study.Folder["temp"]).FullName,
                ["DOTNET_EnableDiagnostics"] = "0",
            };
            string[] search = ["run", Study.Manifest, "--learners", "lda,svm", "--out", Study.Folder["run"]];
            var process = Eegml.Start([.. Eegml.Interruptible, .. search, "--trials", "100000"], environment);
            Eegml.Await(process, "trial   2");
            Second = Eegml.Call([.. search, "--trials", "1", "--overwrite"]);
            Eegml.PressCtrlC(process);
            First = Eegml.Finish(process);
        }

        internal Simulated Study { get; } = new();

        internal Eegml First { get; }

        internal Eegml Second { get; }

        public void Dispose() => Study.Dispose();
    }
}
