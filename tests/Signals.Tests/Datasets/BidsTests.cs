namespace EegMl.Signals.Tests;

public sealed class BidsTests : IDisposable
{
    private const string First = "sub-01/ses-a/eeg/sub-01_ses-a_task-grip_run-1", Second = "sub-02/ses-a/eeg/sub-02_ses-a_task-grip_run-1";

    private readonly TempFolder folder = new();

    public BidsTests()
    {
        Made.Files(
            folder, $"{First}_eeg.edf", $"{Second}_eeg.edf", "derivatives/clean/sub-01/eeg/sub-01_task-grip_eeg.edf", "sub-01/meg/sub-01_task-grip_meg.edf");
        folder.Write("participants.tsv", "\uFEFFparticipant_id\tgroup\nsub-01\tpatient\nsub-02\tn/a\n");
        folder.Write("sub-01/sub-01_sessions.tsv", "session_id\tdrug\nses-a\ton\n");
        folder.Write("task-grip_events.tsv", "onset\tduration\ttrial_type\n0.5\tn/a\tinherited\n");
        folder.Write($"{First}_events.tsv", "onset\tduration\ttrial_type\tvalue\n2\t0.5\tleft\t7\n1\t0\tn/a\t9\n99\t0\tlate\t1\n");
        folder.Write($"{First}_channels.tsv", "name\ttype\tstatus\nC3\tEEG\tbad\nC4\tVEOG\tgood\n");
    }

    [Fact]
    public void Labels_come_from_entities_and_tables_and_derivatives_stay_out()
    {
        var dataset = Dataset.Open(folder.Path);
        Assert.Equal(["subject", "session", "task", "run", "drug", "group"], dataset.Columns);
        Assert.Equal(["01", "a", "grip", "1", "on", "patient"], dataset.Entries[0].Labels.Values);
        Assert.Equal(["patient", null], Made.Column(dataset, "group"));
    }

    [Fact]
    public void The_nearest_tables_of_events_and_channels_apply()
    {
        var read = Dataset.Open(folder.Path).Visit((_, recording) => recording).Select(visited => visited.Value).ToList();
        Assert.Equal([new Annotation(1, 0, "9"), new Annotation(2, 0.5, "left") { Code = "7" }], read[0].Events);
        Assert.Equal([new Annotation(0.5, 0, "inherited")], read[1].Events);
        Assert.Equal([ChannelType.Eeg, ChannelType.Eog], read[0].Channels.Select(channel => channel.Type));
        Made.Said(read[0].Warnings, "marks as bad: C3");
        Made.Said(read[0].Warnings, "1 events");
    }

    [Fact]
    public void Sessions_without_a_task_or_tables_need_none()
    {
        using var speech = new TempFolder();
        Made.Files(speech, "sub-03/ses-01/eeg/sub-03_ses-01.edf", "sub-03/ses-02/eeg/sub-03_ses-02.edf");
        speech.Write("sub-03/ses-01/behavioral/sub-03_ses-01_commands.csv", "word_keyboard_response.keys\trt\nup\t0.4\n0\t0.5\n");
        Assert.Equal(["01", "02"], Made.Column(Dataset.Open(speech.Path), "session"));
    }

    [Fact]
    public void The_people_of_two_data_sets_in_one_folder_are_different()
    {
        using var both = new TempFolder();
        Made.Files(both, "a/sub-01/eeg/sub-01_eeg.edf", "b/sub-01/eeg/sub-01_eeg.edf");
        both.Write("a/dataset_description.json", "{}");
        both.Write("b/dataset_description.json", "{}");

        Assert.Equal(["a/01", "b/01"], Made.Column(Dataset.Open(both.Path), "subject"));
    }

    public void Dispose() => folder.Dispose();
}
