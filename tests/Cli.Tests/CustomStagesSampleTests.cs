namespace EegMl.Cli.Tests;

/// <summary>samples/CustomStages has no friend access, and this process does not have its stages.</summary>
public sealed class CustomStagesSampleTests(CustomStagesSampleTests.Search search)
    : IClassFixture<CustomStagesSampleTests.Search>
{
    [Fact]
    public void A_model_with_a_users_learner_loads_in_a_new_process_that_has_it()
    {
        var again = Eegml.Sample("CustomStages", search.Model, search.Recording).Succeeded().Output;

        Assert.Contains("is S01", again);
        Assert.EndsWith(again, search.Output);
    }

    [Fact]
    public void The_tool_names_the_stage_and_the_assembly_that_it_lacks()
    {
        using var other = new Simulated(people: 2, sessions: 1, seconds: 10);

        Eegml.Call("predict", search.Model, other.Manifest).Refused("'nearest-recording'", "'CustomStages'");
    }

    [Fact]
    public void The_tool_reports_on_a_run_whose_stages_it_lacks()
    {
        Eegml.Call("report", search.Folder["run"]).Succeeded();

        Assert.Contains("nearest-recording", File.ReadAllText(search.Folder["run/report.html"]));
    }

    [Fact]
    public void A_program_is_told_the_property_where_the_tool_names_a_flag()
    {
        var error = Eegml.Sample("Search", search.Folder["data/manifest.csv"], search.Folder["run"]).Error;

        Assert.Contains("'Overwrite'", error);
        Assert.DoesNotContain("--overwrite", error);
    }

    public sealed class Search : IDisposable
    {
        public Search() => Output = Eegml.Sample("CustomStages", Folder.Path).Succeeded().Output;

        public string Output { get; }

        public string Model => Folder["own.zip"];

        public string Recording => Directory.GetFiles(Folder["data/S01"], "*session3*.lab")[0];

        internal TempFolder Folder { get; } = new();

        public void Dispose() => Folder.Dispose();
    }
}
