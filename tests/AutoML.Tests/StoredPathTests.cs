namespace EegMl.AutoML.Tests;

public sealed class StoredPathTests
{
    [Theory]
    [InlineData("Skipped: /home/ada/eeg/a.edf is empty.", "Skipped: ~/eeg/a.edf is empty.")]
    [InlineData("It is in /Users/ada.l. Look there.", "It is in ~. Look there.")]
    [InlineData(@"C:\Users\Ada Lovelace\eeg\a.edf", @"~\eeg\a.edf")]
    [InlineData("onnx(path=../../home/ada/net.onnx)", "onnx(path=~/net.onnx)")]
    [InlineData("study/home/S01/a.edf", "study/home/S01/a.edf")]
    [InlineData("at work/home/travel", "at work/home/travel")]
    public void Home_folders_are_hidden_and_nothing_else(string text, string shown) =>
        Assert.Equal(shown, HomeFolders.Hide(text));

    [Theory]
    [InlineData("/home/ada/project/runs/id", "/home/ada/project/eeg", "../../eeg")]
    [InlineData("/home/bob/runs/id", "/home/ada/eeg", "~/eeg")]
    [InlineData("/scratch/id", "/home/ada", "~")]
    public void A_result_never_shows_the_way_into_a_home(string run, string data, string shown) =>
        Assert.Equal(shown, StoredPaths.Shown(run, data));

    [Fact]
    public void An_experiment_file_outside_the_home_finds_data_in_it_without_naming_it()
    {
        using var folder = new TempFolder();
        Assert.SkipWhen(HomeFolders.Own is null || folder.Path.StartsWith(HomeFolders.Own, StringComparison.Ordinal), "Temporary files are in the home.");
        var data = Path.Combine(HomeFolders.Own, "eeg");

        ExperimentFile.Save(folder["e.yaml"], new ExperimentSettings { Data = data });

        Assert.Contains("data: ~/eeg\n", File.ReadAllText(folder["e.yaml"]), StringComparison.Ordinal);
        Assert.Equal(data, Path.GetFullPath(ExperimentSettings.Load(folder["e.yaml"]).Data));
    }

    [Fact]
    public void A_folder_that_is_called_tilde_is_not_taken_for_the_home()
    {
        using var folder = new TempFolder();
        var data = folder.Write("~/m.csv", "");

        var settings = ExperimentSettings.Load(folder.Write("e.yaml", "data: ~/m.csv"));

        Assert.Equal(Path.GetFullPath(data), Path.GetFullPath(settings.Data));
    }
}
