namespace EegMl.Cli.Tests;

/// <summary>Commands without <c>--out</c>. They write under the working folder, so each runs in a shell.</summary>
public sealed class DefaultFolderTests : IDisposable
{
    private readonly Simulated study = new(people: 2, sessions: 2, seconds: 10, channels: 2);

    public void Dispose() => study.Dispose();

    [Theory]
    [InlineData("run", "runs/manifest")]
    [InlineData("compare", "runs/compare")]
    [InlineData("electrodes", "runs/electrodes")]
    public void An_earlier_run_must_be_named_to_resume_it(string command, string earlier) =>
        RunBeside(earlier, command, study.Manifest, "--resume").Refused("--resume", $"--out {earlier}");

    [Fact]
    public void Overwriting_keeps_a_run_that_is_not_named_and_says_so()
    {
        var run = RunBeside("runs/manifest", "run", study.Manifest, "--overwrite", "--pipelines", "hjorth > lda", "--audit", "false");

        run.Succeeded();
        Assert.Contains("--out runs/manifest", run.Error, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFileSystemEntries(study.Folder["runs/manifest"]));
        Assert.True(File.Exists(study.Folder["runs/manifest-2/model.zip"]));
    }

    private Eegml RunBeside(string earlier, params string[] arguments)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs a POSIX shell.");
        Directory.CreateDirectory(study.Folder[earlier]);
        var line = Shell.Join([.. Eegml.Command, .. arguments]);
        return Eegml.Finish(Eegml.Start(["/bin/sh", "-c", $"cd {Shell.Quote(study.Folder.Path)} && {line}"]));
    }
}
