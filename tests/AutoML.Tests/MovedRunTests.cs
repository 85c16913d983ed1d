using EegMl.Core;
using EegMl.Signals;
using Microsoft.ML;

namespace EegMl.AutoML.Tests;

/// <summary>A project folder holds data and runs, and is moved as a whole.</summary>
public sealed class MovedRunTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly ExperimentCatalog eeg = new MLContext().Eeg();
    private readonly ExperimentSettings settings;

    public MovedRunTests() => settings = new ExperimentSettings
    {
        Data = Simulator.Write(folder["old/data"], new SimulationOptions { People = 2, Seconds = 12, Channels = 2 }),
        Out = folder["old/runs/a"],
        Pipelines = ["bandpower > lda"],
        Audit = false,
    };

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(null)]
    [InlineData("subject")]
    public void A_moved_run_goes_on(string each)
    {
        var before = eeg.CreateExperiment(settings with { Target = "state", Each = each is null ? [] : [each] }).Run();
        Move();

        var opened = eeg.OpenExperiment(folder["new/runs/a"]);
        var after = (opened with { Settings = opened.Settings with { Resume = true } }).Run();

        Assert.Equal(before.Test.BalancedAccuracy, after.Test.BalancedAccuracy);
    }

    [Fact]
    public void A_cell_of_a_moved_electrode_search_finds_its_data()
    {
        var study = eeg.CreateExperiment(settings).FindElectrodes(1);
        Move();

        var cell = folder[$"new/runs/a/cells/{study.Cells[0].Name}"];
        string[] files = [cell + ".yaml", cell + "/experiment.yaml", folder["new/runs/a/electrode-search/experiment.yaml"]];

        Assert.All(files, file => Assert.True(File.Exists(ExperimentSettings.Load(file).Data), file));
    }

    [Fact]
    public void A_program_gets_a_path_of_the_data_that_it_can_open()
    {
        eeg.CreateExperiment(settings).Run();
        Move();

        Assert.True(File.Exists(eeg.OpenExperiment(folder["new/runs/a"]).ReadResult().Data.Path));
        Assert.Equal("../../data/manifest.csv", new RunFolder(folder["new/runs/a"]).ReadResult().Data.Path);
    }

    [Fact]
    public void A_note_names_a_skipped_file_from_the_data_set()
    {
        File.WriteAllText(folder["old/data/S01/simulated-S01-session1-run1.edf"], "damaged");

        eeg.CreateExperiment(settings with { SkipBad = true }).Run();
        Move();

        Assert.Contains(new RunFolder(folder["new/runs/a"]).ReadResult().Notes, note =>
            note.StartsWith("Skipped: " + Path.Combine("S01", "simulated-S01"), StringComparison.Ordinal));
    }

    [Fact]
    public void Data_that_moved_alone_are_asked_for()
    {
        eeg.CreateExperiment(settings).Run();
        Directory.Move(folder["old/data"], folder["elsewhere"]);
        var stored = eeg.OpenExperiment(settings.Out).Settings with { Resume = true };

        var error = Assert.Throws<BadInputException>(() => eeg.CreateExperiment(stored).Run());
        eeg.CreateExperiment(stored with { Data = folder["elsewhere"] }).Run();

        Assert.Contains(OptionNames.ForCaller("their new place with --data."), error.Message, StringComparison.Ordinal);
    }

    /// <summary>Moves the project, after checking that no file of its runs says where it was.</summary>
    private void Move()
    {
        Assert.All(Directory.GetFiles(folder["old/runs"], "*", SearchOption.AllDirectories), file =>
            Assert.DoesNotContain(Path.GetFileName(folder.Path), File.ReadAllText(file), StringComparison.Ordinal));
        Directory.Move(folder["old"], folder["new"]);
    }
}
