namespace EegMl.Cli.Tests;

/// <summary>Runs as real processes, which are killed or run out of disk.</summary>
public sealed class DurabilityTests : IDisposable
{
    private readonly Simulated study = new();

    public DurabilityTests() => Directory.CreateDirectory(study.Folder["temp"]);

    private Dictionary<string, string> Environment => new() { ["TMPDIR"] = study.Folder["temp"], ["DOTNET_EnableDiagnostics"] = "0" };

    public void Dispose() => study.Dispose();

    [Fact]
    public void A_run_that_is_killed_again_and_again_ends_as_an_unbroken_one()
    {
        Eegml.Call(Arguments("whole", 14)).Succeeded();
        foreach (var moment in new[] { "trial   2", "trial   9", "refitting" })
        {
            using var process = Eegml.Start([.. Command("broken", 14), "--resume"], Environment);
            Eegml.Await(process, moment);
            process.Kill();
            process.WaitForExit();
            File.AppendAllText(study.Folder["broken/trials.jsonl"], "{\"trial\":");
        }

        Eegml.Run(Environment, "run", "--resume", "--out", study.Folder["broken"]).Succeeded();

        Assert.Equal(Simulated.Leaderboard(study.Folder["whole"]), Simulated.Leaderboard(study.Folder["broken"]));
        Assert.Equal(Names("whole"), Names("broken"));
        Assert.Empty(Names("temp"));
    }

    [Fact]
    public void A_full_disk_gives_one_message_and_the_run_resumes_once_there_is_room()
    {
        // The small disk is a tmpfs in a mount namespace of the test's own.
        string[] Isolated(string script) => ["unshare", "-rm", "sh", "-c", $"mount -t tmpfs -o size=24k none \"$0\" || exit 9; {script}", study.Folder["disk"]];
        Directory.CreateDirectory(study.Folder["disk"]);
        Assert.SkipUnless(File.Exists("/usr/bin/unshare") && Eegml.Finish(Eegml.Start(Isolated("true"))).ExitCode == 0, "A small disk cannot be mounted here.");

        // The copy lies as deep as the run, which finds its data by a relative path.
        Directory.CreateDirectory(study.Folder["roomy"]);
        var full = Eegml.Finish(Eegml.Start([.. Isolated("\"$@\"; code=$?; cp -r \"$0/run\" \"$0/../roomy/run\"; exit $code"), .. Command("disk/run", 3), "--audit", "false"]));

        Assert.Equal(ExitCodes.Failed, full.ExitCode);
        Assert.Matches("error: .* could not be written: No space left", full.Error);
        Assert.DoesNotContain(Names("roomy/run"), name => name.Contains("partial", StringComparison.Ordinal) || name == "result.json");
        var resumed = Eegml.Call("run", "--resume", "--out", study.Folder["roomy/run"]).Succeeded();
        Assert.DoesNotContain("trial   1", resumed.Error, StringComparison.Ordinal);
    }

    private string[] Command(string folder, int trials) => [.. Eegml.Interruptible, .. Arguments(folder, trials)];

    private string[] Arguments(string folder, int trials) =>
        ["run", study.Manifest, "--learners", "lda,svm", "--trials", $"{trials}", "--out", study.Folder[folder]];

    private string[] Names(string folder) => [.. Directory.GetFileSystemEntries(study.Folder[folder]).Select(Path.GetFileName).Order()];
}
