using static EegMl.Signals.Tests.Indexed;

namespace EegMl.Signals.Tests;

public sealed class EventFilesTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Theory]
    [InlineData("onset,duration,label\n1,2,left\n")]
    [InlineData("Start;End;Stage\n1,0;3,0;left\n")]
    [InlineData("# MNE-Annotations\n# onset, duration, description\n1.0,2.0,left\n")]
    public void A_manifest_names_a_table_of_events_which_replace_all_but_the_bad_spans(string table)
    {
        EdfWriter.Write(folder["a.edf"], Made.Noise() with { Events = [new(4, 0, "own"), new(5, 1, "BAD_")] });
        folder.Write("scores/a.txt", table);

        var dataset = Dataset.Open(folder.Write("m.csv", "path,subject,events_path\na.edf,p1,scores\\a.txt\n"));

        Assert.Equal([new(1, 2, "left"), new Annotation(5, 1, "BAD_")], dataset.Read(dataset.Entries[0]).Events);
        Assert.Equal(["subject"], dataset.Columns);
    }

    [Theory]
    [InlineData("gone.csv", "does not exist")]
    [InlineData("m.csv", "onset,duration,label")]
    [InlineData("holed.csv", "line 3: there is no onset")]
    public void A_file_of_events_that_is_none_is_refused(string name, string words)
    {
        Made.Files(folder, "a.edf");
        folder.Write("holed.csv", "onset,label\n1,a\n,b\n");

        var dataset = Dataset.Open(folder.Write("m.csv", $"path,Events Path\na.edf,{name}\n"));

        Made.Refused(() => dataset.Read(dataset.Entries[0]), name, words);
    }

    [Theory]
    [InlineData("onset,label\n1700000000,own\n", "no signal at the times")]
    [InlineData("onset,label\n10:15 am,own\n", "without the events beside it")]
    public void A_table_that_only_lies_beside_a_recording_and_does_not_fit_costs_it_nothing(string table, string words)
    {
        EdfWriter.Write(folder["a.edf"], Made.Noise() with { Events = [new(4, 0, "own")] });
        folder.Write("a_events.csv", table);
        var dataset = Dataset.Open(folder["a.edf"]);

        var recording = dataset.Read(dataset.Entries[0]);

        Assert.Equal([new Annotation(4, 0, "own")], recording.Events);
        Made.Said(recording.Warnings, words);
    }

    [Fact]
    public void Sleep_edf_gets_its_people_and_its_hypnograms()
    {
        Made.Files(folder, "SC4011E0-PSG.edf", "SC4012E0-PSG.edf");
        folder.Write("SC4011EH-Hypnogram.edf", Hypnogram("+0~2|Sleep stage W|;"));
        folder.Write("SC4012EC-Hypnogram.edf", Hypnogram("+1~9|Sleep stage 2|;"));

        var dataset = Dataset.Open(folder.Path);

        Assert.Equal(["SC401", "SC401"], Made.Column(dataset, "subject"));
        Assert.Equal(
            "Sleep stage W@0 Sleep stage W@1 Sleep stage 2@1 Sleep stage 2@2",
            new Indexed(dataset, Seconds with { Target = "event", StepSeconds = 1 }).Windows);

        static byte[] Hypnogram(string list) =>
            new EdfFixture(EdfSignal.Annotations($"+0||;{list}")) { Records = 1, Seconds = "0" }.Bytes();
    }

    [Fact]
    public void The_real_ssvep_recordings_get_the_same_events_by_name_and_by_manifest()
    {
        Assert.SkipUnless(Directory.Exists(TestPaths.RealData("ssvep-exo")), "EEGML_DATA has no ssvep-exo folder.");
        var listed = Dataset.Open(TestPaths.RealData("ssvep.csv"));
        var found = Dataset.Open(Path.GetDirectoryName(listed.Entries[0].Path));

        var events = listed.Read(listed.Entries[0]).Events;

        Assert.Equal(2, found.Entries.Count);
        Assert.Equal(32, events.Count(item => item.Label is "1" or "2" or "3" or "4"));
        Assert.Equal(events, found.Read(found.Entries[0]).Events);
    }

    [Fact]
    public void Any_column_of_a_bids_table_is_a_target()
    {
        var dataset = Bids("trial_type\tvalue\thand", "0\t0\tSTATUS\tface\tleft", "1\t0\tSTATUS\thouse\tn/a",
            "2\t0\tSTATUS\thouse\tright");

        Assert.Equal("face@0 house@1 house@2", new Indexed(dataset, Seconds with { Target = "event" }).Windows);
        Assert.Equal("left@0 right@2", new Indexed(dataset, Seconds with { Target = "hand" }).Windows);
        Assert.Equal("right@2", new Indexed(dataset, Seconds with { Target = "hand", Events = ["house"] }).Windows);
        Assert.Equal("L@0", new Indexed(dataset, Seconds with { Target = "hand", Events = ["left=L"] }).Windows);
        Made.Refused(
            () => new Indexed(dataset, Seconds with { Target = "hand", Events = ["face=F"] }), "one of the two");
        Made.Refused(
            () => new Indexed(dataset, Seconds with { Target = "hnd", NeedsTarget = true }), "Did you mean hand?");
    }

    [Fact]
    public void Quotation_marks_in_a_bids_table_are_text_unless_they_enclose_a_cell()
    {
        var dataset = Bids("trial_type", "0\t0\t\"go", "1\t0\tnow.\"", "2\t0\t\"a\tb\"");

        Assert.Equal(["\"go", "now.\"", "a\tb"], dataset.Read(dataset.Entries[0]).Events.Select(item => item.Label));
    }

    [Fact]
    public void A_boundary_in_a_bids_table_is_a_gap()
    {
        var dataset = Bids("value", "1.5\tn/a\tboundary");

        Assert.Equal([150], dataset.Read(dataset.Entries[0]).Breaks);
    }

    [Fact]
    public void Onsets_in_a_table_count_the_time_in_a_gap()
    {
        var rows = Enumerable.Range(0, 400)
            .Select(i => FormattableString.Invariant($"{(i < 200 ? i : i + 500) / 100.0},{i % 7}\n"));
        folder.Write("a_events.csv", "onset,label\n8,go\n");

        var dataset = Dataset.Open(folder.Write("a.csv", $"time,C3\n{string.Concat(rows)}"));

        Assert.Equal(3, dataset.Read(dataset.Entries[0]).Events.Single().OnsetSeconds, 6);
    }

    [Fact]
    public void A_table_that_was_never_fetched_says_how_to_fetch_it()
    {
        var dataset = Bids("value");
        folder.Write("sub-01/eeg/sub-01_events.tsv", "/annex/objects/MD5E-s1--0.tsv\n");

        Made.Refused(() => dataset.Read(dataset.Entries[0]), "sub-01_events.tsv", "datalad get");
    }

    public void Dispose() => folder.Dispose();

    private Dataset Bids(string columns, params string[] rows)
    {
        Made.Files(folder, "sub-01/eeg/sub-01_eeg.edf");
        folder.Write("sub-01/eeg/sub-01_events.tsv", string.Join('\n', [$"onset\tduration\t{columns}", .. rows]));
        return Dataset.Open(folder.Path);
    }
}
