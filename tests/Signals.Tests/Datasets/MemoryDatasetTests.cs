namespace EegMl.Signals.Tests;

public sealed class MemoryDatasetTests
{
    [Fact]
    public void Recordings_keep_their_labels_and_get_names_of_their_own()
    {
        var dataset = Dataset.FromRecordings(
            [new(Made.Noise(), "ann", "1") { Labels = { ["State"] = "rest" } }, new(Made.Noise(), "bo")]);

        Assert.Equal(["subject", "session", "state"], dataset.Columns);
        Assert.Equal(["rest", null], Made.Column(dataset, "state"));
        Assert.Equal(["noise1.edf", "noise1.edf #2"], dataset.Entries.Select(entry => dataset.Read(entry).Path));
    }

    [Fact]
    public void The_trials_of_a_session_become_the_stretches_of_one_recording()
    {
        LabeledTrial[] trials = [Trial(200, "left", "ann"), Trial(100, "left", "bo"), Trial(300, "right", "ann")];

        var dataset = Dataset.FromTrials(trials, ["C3", "C4"], 100);

        var recording = dataset.Read(dataset.Entries[0]);
        Assert.Equal(["ann", "bo"], Made.Column(dataset, "subject"));
        Assert.Equal([200], recording.Breaks);
        Assert.Equal([new(0, 0, "left"), new Annotation(2, 0, "right")], recording.Events);
        Assert.Equal(trials[2].Samples[1], recording.Samples[1][200..]);
    }

    [Fact]
    public void Trials_that_do_not_fit_are_refused()
    {
        Made.Refused(() => Dataset.FromTrials([Trial(9, "a", "ann")], ["C3"], 100), "index 0", "2 arrays for 1");
        Made.Refused(() => Dataset.FromTrials([Trial(9, "a", "ann")], ["C3", "c3"], 100), "named C3");
        Made.Refused(() => Dataset.FromTrials([Trial(9, "a", "ann")], ["C3", "C4"], 0), "RateHz");
        Made.Refused(() => Dataset.FromTrials([], ["C3"], 100, "my study"), "my study");
    }

    private static LabeledTrial Trial(int samples, string label, string subject) =>
        new(Made.Noise(samples: samples, seed: samples).Samples, label, subject);
}
