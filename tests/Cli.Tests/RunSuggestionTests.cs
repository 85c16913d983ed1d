using EegMl.Signals;

namespace EegMl.Cli.Tests;

public sealed class RunSuggestionTests
{
    [Theory]
    [InlineData(4.1, 8, "--target event --events a,b --window 4")]
    [InlineData(0, 0.5, "--target event --events a,b --window 0.8")]
    [InlineData(30, 30, "--target event --events a,b --window 4 --step 4")]
    public void Events_get_a_window_that_fits_them(double lasting, double apart, string options)
    {
        Annotation[] events =
        [
            new(0, 0, "start"),
            .. Enumerable.Range(0, 12)
                .Select(trial => new Annotation(trial * apart, lasting, trial % 2 == 0 ? "a" : "b")),
        ];

        Assert.Equal(options, Options(Recording("S1", events: events)));
    }

    [Theory]
    [InlineData("ill ill well well", "--target group")]
    [InlineData("31 31 45 52", "--target subject")]
    public void A_trait_is_suggested_only_where_each_value_has_several_people(string values, string options) =>
        Assert.Equal(
            options, Options([.. values.Split(' ').Select((value, person) => Recording($"S{person}", value))]));

    [Fact]
    public void One_recording_without_events_has_nothing_to_predict() => Assert.Empty(Options(Recording("S1")));

    [Fact]
    public void The_command_that_inspect_ends_with_runs_in_a_shell_whatever_the_folder_is_called()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs a POSIX shell.");
        using var folder = new TempFolder();
        var study = new SimulationOptions { People = 3, Sessions = 2, Runs = 1, Seconds = 12, Channels = 2 };
        var data = Path.GetDirectoryName(Simulator.Write(folder["Zoë's $HOME; `data`"], study));

        var line = Eegml.Call("inspect", data, "--unit", "uV").Succeeded().Output.TrimEnd().Split('\n')[^1];
        var script = $"cd {Shell.Quote(folder.Path)}; eegml() {{ {Shell.Join(Eegml.Command)} \"$@\"; }}; "
            + $"{line} --trials 1 --features bandpower --audit false";
        Eegml.Finish(Eegml.Start(["/bin/sh", "-c", script])).Succeeded();

        Assert.Contains("--unit uV", line);
        Assert.True(File.Exists(folder["runs/Zoë's $HOME; `data`/result.json"]));
    }

    [Fact]
    public void PowerShell_gets_its_own_quoting() =>
        Assert.Equal("'it''s, $x’’'", Shell.QuoteForPowerShell("it's, $x’"));

    private static string Options(params InspectedRecording[] recordings) =>
        string.Join(' ', RunSuggestion.For(recordings, ["subject", "group"]).Options);

    private static InspectedRecording Recording(string subject, string group = "all", Annotation[] events = null) =>
        new(
            new RecordingEntry(subject, new Dictionary<string, string> { ["subject"] = subject, ["group"] = group }),
            new() { Path = subject, RateHz = 100, Channels = [], Length = 60_000, Events = events ?? [] },
            [],
            []);
}
