namespace EegMl.Signals.Tests;

public sealed class XdfTests : FormatTest
{
    [Theory]
    [InlineData("a.xdf")]
    [InlineData("a.xdfz")]
    public void Markers_are_placed_by_the_recorders_clock_and_a_gap_is_a_break(string name)
    {
        var recording = Read(name, name == "a.xdf" ? XdfFixture.Session().Bytes : ByteWriter.Gzip(XdfFixture.Session().Bytes));
        Assert.Equal((10, 40, "TP9"), (recording.RateHz, recording.Length, recording.Channels[0].Name));
        Near([10, 20, 30], recording.Samples[0][..3]);
        Assert.Equal([20], recording.Breaks);
        HasEvents(recording, (0.5, 0, "left"), (3, 0, "right"));
    }

    [Fact]
    public void A_sender_that_restarts_gets_its_new_offset()
    {
        var file = new XdfFixture().Stream(1, "EEG", "float32", 10).Stream(2, "Markers", "string", 0).Signal(1, 100, 100)
            .Offset(2, 900, -800).Marker(2, 901, "before").Offset(2, 3, 104).Marker(2, 4, "after");
        HasEvents(Read("a.xdf", file.Bytes), (1, 0, "before"), (8, 0, "after"));
    }

    [Fact]
    public void Markers_follow_the_samples_when_the_amplifier_runs_slow()
    {
        var file = new XdfFixture().Stream(1, "EEG", "float32", 10).Stream(2, "Markers", "string", 0).Marker(2, 5.5, "at sample 50");
        var recording = Read("a.xdf", Enumerable.Range(0, 100).Aggregate(file, (xdf, i) => xdf.Signal(1, 0.11 * i, 1)).Bytes);
        HasEvents(recording, (5, 0, "at sample 50"));
        Warns(recording, "nominal 10 Hz");
    }

    [Fact]
    public void The_largest_EEG_stream_is_read_and_the_others_are_named()
    {
        var file = new XdfFixture().Stream(1, "Mocap", "float32", 10).Signal(1, 0, 9);
        Refuses("a.xdf", file.Bytes, "Mocap1 (Mocap, 9 samples)");
        var recording = Read("a.xdf", file.Stream(2, "EEG", "float32", 10).Stream(3, "eeg", "float32", 20).Signal(2, 0, 3).Signal(3, 0, 6).Bytes);
        Assert.Equal((20, 6), (recording.RateHz, recording.Length));
        Warns(recording, "left out EEG2");
    }

    [Fact]
    public void Reading_goes_on_at_the_boundary_after_damage()
    {
        var file = new XdfFixture().Stream(1, "EEG", "float32", 10).Signal(1, 0, 20).Signal(1, 2, 20).Raw(new byte[5000]);
        Assert.Equal(20, Read("a.xdf", file.Bytes).Length);
        var recording = Read("a.xdf", file.Boundary().Signal(1, 9, 30).Bytes);
        Assert.Equal(50, recording.Length);
        Assert.Equal([20], recording.Breaks);
        Warns(recording, "is damaged at byte");
    }

    [Fact]
    public void Integers_are_scaled_by_their_factor_and_floats_are_not()
    {
        const string Channel = "<channel><label>Cz</label><unit>microvolts</unit><scaling_factor>0.5</scaling_factor></channel>";
        Near([5, -10], Read("a.xdf", new XdfFixture().Stream(1, "EEG", "int16", 10, Channel).Integers(1, 10, -20).Bytes).Samples[0]);
        Near([0.01, 0.02], Read("a.xdf", new XdfFixture().Stream(1, "EEG", "float32", 10, Channel).Signal(1, 0, 2).Bytes).Samples[0]);
    }

    [Fact]
    public void A_truncated_file_gives_its_whole_chunks()
    {
        var recording = Read("a.xdf", XdfFixture.Session().Bytes[..^60]);
        Assert.Equal(20, recording.Length);
        Warns(recording, "truncated");
    }

    [Fact]
    public void Repeated_codes_are_events_each_where_a_stream_only_claims_a_rate()
    {
        var file = new XdfFixture().Stream(1, "Markers", "int16", 1000).Stream(2, "EEG", "float32", 10)
            .Signal(2, 100, 40)
            .Code(1, 101, 7).Code(1, 102, 7).Code(1, 103, 0);
        HasEvents(Read("a.xdf", file.Bytes), (1, 0, "7"), (2, 0, "7"), (3, 0, "0"));
    }
}
