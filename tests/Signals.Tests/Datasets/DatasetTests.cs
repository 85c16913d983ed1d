namespace EegMl.Signals.Tests;

public sealed class DatasetTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Fact]
    public void An_eegmmidb_file_is_the_same_however_it_is_reached()
    {
        var recording = Made.Noise() with { Events = [new(0, 1, "T0"), new(1, 1, "T1"), new(3, 1, "T2")] };
        recording.Samples.ToList().ForEach(channel => Array.Clear(channel, 920, 80));
        EdfWriter.Write(folder["db/S007/S007R06.edf"], recording);
        var datasets = Array.ConvertAll(
            [folder["db"], folder["db/S007/S007R06.edf"], folder.Write("m.csv", "path,subject\ndb/S007/S007R06.edf,S007\n")], path => Dataset.Open(path));
        Assert.All(datasets.Select(dataset => dataset.Read(dataset.Entries[0])), read =>
        {
            Assert.Equal(920, read.Length);
            Assert.Equal([("rest", "T0"), ("both-fists", "T1"), ("both-feet", "T2")], read.Events.Select(item => (item.Label, item.Code)));
        });
        Assert.Equal(920, RecordingFile.Read(folder["db/S007/S007R06.edf"]).Length);
        Assert.All(datasets[..2], dataset => Assert.Equal(["S007", "R06", "imagined", "fists-feet"], dataset.Entries[0].Labels.Values));
    }

    [Fact]
    public void Signal_that_merely_ends_near_zero_is_kept()
    {
        var recording = Made.Noise();
        Array.Clear(recording.Samples[0], 900, 100);
        recording.Samples[1][^1] = 0;
        Assert.Same(recording, Padding.Drop(recording));
    }

    [Fact]
    public void Folders_name_people_and_sessions_and_other_files_are_passed_over()
    {
        Made.Files(folder, "all/ann/day1/a.edf", "all/ann/raw/b.edf", "all/bo/a.edf", "all/.trash/c.edf");
        folder.Write("all/bo/notes.txt", "Slept badly, 5 h.");
        folder.Write("all/bo/events.tsv", "onset\tduration\n1\t2\n");
        var dataset = Dataset.Open(folder["all"]);
        Assert.Equal(["ann", "ann", "bo"], Made.Column(dataset, "subject"));
        Assert.Equal(["day1", null, null], Made.Column(dataset, "session"));
    }

    [Fact]
    public void A_wrapping_folder_is_nobody_and_a_session_is_no_person()
    {
        Made.Files(folder, "study/ann/session1/a.edf", "study/ann/session2/a.edf", "study/bo/session1/a.edf");
        Assert.Equal(["ann", "ann", "bo"], Made.Column(Dataset.Open(folder.Path), "subject"));
        Assert.Equal(["ann", "ann"], Made.Column(Dataset.Open(folder["study/ann"]), "subject"));
        Assert.DoesNotContain("subject", Dataset.Open(folder["study/ann/session1"]).Columns);
    }

    [Fact]
    public void A_link_back_up_is_not_followed()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making links takes a privilege on Windows.");
        Made.Files(folder, "ann/a.edf");
        Directory.CreateSymbolicLink(folder["ann/all"], folder.Path);
        Assert.Single(Dataset.Open(folder.Path).Entries);
    }

    [Fact]
    public void A_link_to_nothing_says_how_to_get_the_file()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making links takes a privilege on Windows.");
        File.CreateSymbolicLink(folder["a.edf"], folder["annexed.edf"]);
        Made.Refused(() => Dataset.Open(folder.Path).Visit((_, recording) => recording), "a.edf", "datalad get");
    }

    [Theory]
    [InlineData("Manifest.CSV")]
    [InlineData("manifest.tsv")]
    public void A_folders_manifest_outranks_its_layout(string name)
    {
        Made.Files(folder, "eeg/a.edf");
        folder.Write(name, "path\tsubject\neeg/a.edf\tann\n");
        Assert.Equal(["ann"], Made.Column(Dataset.Open(folder.Path), "subject"));
    }

    [Fact]
    public void One_bad_file_stops_a_visit_by_name_unless_it_is_skipped()
    {
        Made.Files(folder, "a/1.edf", "c/3.edf");
        folder.Write("b/2.edf", "not EDF");
        var (dataset, skipped) = (Dataset.Open(folder.Path), new List<string>());
        Made.Refused(() => dataset.Visit((_, recording) => recording.Length), "2.edf", "--skip-bad");
        Assert.Equal(["a", "c"], dataset.Visit((entry, _) => entry.Labels["subject"], skipped.Add).Select(visited => visited.Value));
        Made.Said([Assert.Single(skipped)], "2.edf");
        Made.Refused(() => dataset.Visit((_, _) => 0, skipped.Add, [dataset.Entries[1], dataset.Entries[1]]), "None of the 2");
    }

    [Fact]
    public void Nothing_to_read_is_refused()
    {
        Made.Refused(() => Dataset.Open(folder.Path), "holds no recordings");
        Made.Refused(() => Dataset.Open(folder["gone.csv"]), "gone.csv does not exist");
        Made.Refused(() => Dataset.Open(folder.Path, new ReadOptions { RateHz = -1 }), "--rate -1");
    }

    [Fact]
    public void The_real_baseline_gives_as_many_windows_as_mne_and_holds_no_copies()
    {
        var visited = Dataset.Open(TestPaths.RealData("baseline.csv")).Visit((_, recording) =>
        {
            var conformed = new Montage([.. recording.Channels.Select(channel => channel.Name)], 160).Conform(recording);
            return (Summary: RecordingSummary.Of(recording), Windows: new WindowPlan(320, 320).Cut(conformed).Count);
        });
        Assert.Equal(6478, visited.Sum(item => item.Value.Windows));
        Assert.Empty(RecordingSummary.Copies([.. visited.Select(item => item.Value.Summary)]));
    }

    public void Dispose() => folder.Dispose();
}
