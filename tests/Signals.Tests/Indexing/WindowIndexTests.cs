using static EegMl.Signals.Tests.Indexed;

namespace EegMl.Signals.Tests;

public sealed class WindowIndexTests
{
    [Theory]
    [InlineData("", null)]
    [InlineData("", 64.0)]
    [InlineData("C4", 77.0)]
    [InlineData("C3,C4", null)]
    public void Windows_and_warnings_are_those_of_the_prepared_recordings(string channels, double? resampleHz)
    {
        var holed = Made.Noise("C4 C3", seed: 2) with { Breaks = [333] };
        Array.Fill(holed.Samples[1], float.NaN, 450, 20);
        var holedElsewhere = Made.Noise("C3 C4 Cz", seed: 3);
        Array.Fill(holedElsewhere.Samples[2], float.NaN, 450, 20);
        Recording[] recordings = [Made.Noise("C3 C4 Pz", rateHz: 128), holed, holedElsewhere];
        var options = Seconds with
        {
            Channels = channels.Split(',', StringSplitOptions.RemoveEmptyEntries),
            ResampleHz = resampleHz,
        };
        var notes = new List<string>();

        var index = new WindowIndex(Dataset.FromRecordings(recordings.Select(Labelled)), options, notes.Add);

        var prepared = index.Recordings.Select(own => index.Read(own.Entry)).ToList();
        Assert.Equal(prepared.Select(index.Plan.Cut), index.Recordings.Select(own => own.Windows));
        Assert.All(
            Remarks.Gather(prepared.Select(own => (own.Path, own.Warnings))), line => Assert.Contains(line, notes));
        Assert.Equal(10, index.Recordings[2].Windows.Count);
    }

    [Fact]
    public void A_sound_recording_needs_no_second_reading_for_other_channels_or_another_rate()
    {
        var reading = new FirstReading(Made.Noise("C3 C4 Cz"), Seconds);

        var conformed = reading.Conformed(new Montage(["Cz", "C3"], 50));

        Assert.Equal([new Outline.Stretch(0, 500)], conformed.Value.Outline.Stretches);
    }

    [Fact]
    public void A_remark_that_holds_for_many_recordings_is_said_once_with_their_count()
    {
        var recordings = Enumerable.Range(1, 12).Select(seed => Made.Noise(seed: seed)).ToList();
        recordings.ForEach(own => Array.Fill(own.Samples[0], float.NaN, recordings.IndexOf(own) * 50, 10));
        Array.Clear(recordings[5].Samples[1]);
        var notes = new List<string>();

        _ = new WindowIndex(Dataset.FromRecordings(recordings.Select(Labelled)), Seconds, notes.Add);

        Assert.Equal(2, notes.Count);
        Made.Said(notes, "12 recordings", "noise1.edf has no signal");
        Made.Said(notes, "noise6.edf has flat channels: C4");
    }

    private static LabeledRecording Labelled(Recording recording) => new(recording, "p1");
}
