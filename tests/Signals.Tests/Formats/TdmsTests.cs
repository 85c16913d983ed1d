namespace EegMl.Signals.Tests;

public sealed class TdmsTests : FormatTest
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Segments_of_every_kind_join_up(bool bigEndian)
    {
        var recording = Read("a.tdms", new TdmsFixture(bigEndian).Session().Bytes);
        Assert.Equal(250, recording.RateHz);
        Near([1, 2, 3, 4, 5, 6, 7, 21, 41, 61, 81, 101, 121, 141], recording.Samples.SelectMany(channel => channel));
        Assert.Empty(recording.Warnings);
    }

    [Theory]
    [InlineData(0, 60)]
    [InlineData(uint.MaxValue, 30)]
    public void The_last_scale_applies_to_the_source_that_it_names(double source, double expected)
    {
        var file = new TdmsFixture();
        var channel = file.Channel(
            "g", "Cz", 1, ("wf_increment", 0.5), ("NI_Scale[0]_Scale_Type", "Linear"), ("NI_Scale[0]_Linear_Slope", 2.0),
            ("NI_Scale[1]_Scale_Type", "Linear"), ("NI_Scale[1]_Linear_Slope", 3.0), ("NI_Scale[1]_Linear_Input_Source", source));
        Near([expected], Read("a.tdms", file.Segment(TdmsFixture.NewList, [10], channel).Bytes).Samples[0]);
    }

    [Fact]
    public void A_channel_without_a_scale_takes_its_groups()
    {
        var file = new TdmsFixture();
        var group = file.Channel("g", null, null, ("NI_Scale[0]_Scale_Type", "Linear"), ("NI_Scale[0]_Linear_Slope", 2.0));
        Near([20], Read("a.tdms", file.Segment(TdmsFixture.NewList, [10], group, file.Channel("g", "Cz", 1, ("wf_increment", 0.5))).Bytes).Samples[0]);
    }

    [Fact]
    public void DAQmx_channels_share_rows_and_need_a_rate()
    {
        var file = new TdmsFixture();
        file.Segment(TdmsFixture.NewList, [1, 10, 2, 20], file.Daqmx("a", 4), file.Daqmx("b", 0));
        Refuses("a.tdms", file.Bytes, "--rate");
        Near([10, 20, 1, 2], Read("a.tdms", file.Bytes, new ReadOptions { RateHz = 100 }).Samples.SelectMany(channel => channel));
    }

    [Fact]
    public void A_short_last_chunk_is_shared_out_unless_the_file_was_cut()
    {
        var file = new TdmsFixture();
        file.Segment(TdmsFixture.NewList, [1, 2, 10, 20, 3, 30], file.Channel("g", "Cz", 2, ("wf_increment", 0.5)), file.Channel("g", "Pz", 2));
        Near([10, 20, 30], Read("a.tdms", file.Bytes).Samples[1]);
        var cut = Read("a.tdms", file.Bytes[..^1]);
        Near([10, 20], cut.Samples[1]);
        Warns(cut, "truncated");
    }

    [Fact]
    public void Another_measurement_is_not_taken_for_EEG()
    {
        var file = new TdmsFixture();
        var recording = Read("a.tdms", file.Segment(TdmsFixture.NewList, [1, 2], file.Channel("Rig", "Torque", 2, ("wf_increment", 0.5))).Bytes);
        Assert.Equal(ChannelType.Other, recording.Channels[0].Type);
        Warns(recording, "no channel named as EEG: Torque");
    }

    [Fact]
    public void Cueless_trials_are_pairs_of_pulses_named_by_the_keys_pressed()
    {
        var (file, data) = (new TdmsFixture(), new float[2 * 3000]);
        foreach (var pulse in new[] { 20, 250, 400, 748, 1000, 1503, 2000, 2500 })
        {
            data[3000 + pulse] = 8;
        }

        file.Segment(TdmsFixture.NewList, data, file.Channel("EEG_Raw", "FP1", 3000), file.Channel("EEG_Raw", "TRIG", 3000));
        HasEvents(Read("eeg/s.tdms", file.Bytes), (1, 2, "trial"), (4, 2, "trial"), (8, 2, "trial"));
        Folder.Write("behavioral/s_commands.csv", "n\tword_keyboard_response.keys\r\n1\tup\r\n2\treturn\r\n3\t0\r\n");
        HasEvents(Read("eeg/s.tdms", file.Bytes), (1, 2, "forward"), (8, 2, "stop"));
        Folder.Write("behavioral/s_commands.csv", "word_keyboard_response.keys\nup\n");
        Warns(Read("eeg/s.tdms", file.Bytes), "has 3 trials, but its commands file lists 1");
    }
}
