namespace EegMl.Cli.Tests;

public sealed class CompilationProfileTests : IDisposable
{
    private readonly TempFolder cache = new();
    private readonly Simulated study = new(people: 2, sessions: 2, seconds: 10, channels: 2);
    private readonly string run;

    public CompilationProfileTests()
    {
        var settings = study.Settings;
        Simulated.Run(settings);
        run = settings.Out;
    }

    private string Profile => Path.GetFullPath(cache["eegml/startup/report"]);

    public void Dispose()
    {
        cache.Dispose();
        study.Dispose();
    }

    [Fact]
    public void A_damaged_profile_is_replaced_and_nothing_else_is_left()
    {
        Assert.SkipWhen(Environment.ProcessorCount < 2, "The runtime keeps no profile on one core.");
        Directory.CreateDirectory(Path.GetDirectoryName(Profile));
        File.WriteAllText(Profile, "damaged");

        Report(run).Succeeded();

        Assert.Equal([Profile], Directory.GetFiles(cache.Path, "*", SearchOption.AllDirectories).Select(Path.GetFullPath));
        Assert.InRange(new FileInfo(Profile).Length, 1000, long.MaxValue);
    }

    [Fact]
    public void A_command_that_fails_leaves_no_profile()
    {
        Report(study.Folder["missing"]).Refused("not a run folder");

        Assert.Empty(Directory.GetFiles(cache.Path, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void A_cache_folder_that_cannot_be_made_does_not_stop_a_command()
    {
        File.WriteAllText(cache["eegml"], "A file is in the way.");

        Report(run).Succeeded();
    }

    private Eegml Report(string folder) =>
        Eegml.Run(new Dictionary<string, string> { ["XDG_CACHE_HOME"] = cache.Path }, "report", folder);
}
