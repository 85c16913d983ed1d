namespace EegMl.Cli.Tests;

/// <summary>Commands without <c>--out</c>. They write under the working folder, so each runs in a shell.</summary>
public sealed class DefaultFolderTests : IDisposable
{
    private readonly Simulated study = new(people: 2, sessions: 2, seconds: 10, channels: 2);

    public void Dispose() => study.Dispose();

    [Theory]
    [InlineData("run", "--overwrite", "runs/manifest")]
    [InlineData("compare", "--resume", "runs/compare")]
    [InlineData("electrodes", "--overwrite", "runs/electrodes")]
    public void An_earlier_run_must_be_named_to_resume_or_replace_it(string command, string option, string earlier)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs a POSIX shell.");
        Directory.CreateDirectory(study.Folder[earlier]);
        var line = Shell.Join([.. Eegml.Command, command, study.Manifest, option]);

        var run = Eegml.Finish(Eegml.Start(["/bin/sh", "-c", $"cd {Shell.Quote(study.Folder.Path)} && {line}"]));

        run.Refused(option, $"--out {earlier}");
    }
}
