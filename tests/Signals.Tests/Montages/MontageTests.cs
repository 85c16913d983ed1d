namespace EegMl.Signals.Tests;

public class MontageTests
{
    private static readonly Montage Two = new(["C3", "C4"], 100);

    private readonly List<string> notes = [];

    [Fact]
    public void Recordings_that_differ_are_brought_together_and_the_user_is_told_how()
    {
        var montage = Choose(null, Made.Noise("C3 Cz T3 ECG", rateHz: 160), Made.Noise("t7 C3.", rateHz: 128, seed: 2));
        Assert.Equal(["C3", "T7"], montage.Channels);
        Assert.Equal(128, montage.RateHz);
        Made.Said(notes, "noise2.edf has fewest", "not Cz");
        Made.Said(notes, "another order");
        Made.Said(notes, "not EEG: ECG");
        Made.Said(notes, "brought to 128 Hz");
    }

    [Fact]
    public void A_channel_is_left_out_only_if_it_is_flat_everywhere()
    {
        var (a, b) = (Made.Noise("C3 Cz C4"), Made.Noise("C3 Cz C4", seed: 2));
        Array.ForEach([a.Samples[0], a.Samples[1], b.Samples[1]], Array.Clear);
        Assert.Equal(["C3", "C4"], Choose(null, a, b).Channels);
        Made.Said(notes, "flat in every recording: Cz");
    }

    [Fact]
    public void Missing_electrodes_are_named()
    {
        Made.Refused(() => Choose(["eeglass-2"], Made.Noise()), "noise1.edf", "T9, T10");
        Made.Refused(() => Choose(["emotive"], Made.Noise()), "Did you mean emotiv?");
        Made.Refused(() => Choose(null, Made.Noise(), Made.Noise("O1", seed: 2)), "noise2.edf", "none in common");
        Made.Refused(() => Two.Conform(Made.Noise("C3 Cz")), "no electrode C4");
        Assert.Equal(["ECG"], Choose(["ecg"], Made.Noise("C3 ECG")).Channels);
    }

    [Fact]
    public void A_recording_that_was_put_together_wrongly_is_refused()
    {
        var sound = Made.Noise();
        Made.Refused(() => Two.Conform(sound with { RateHz = 0 }), "noise1.edf", "RateHz is 0");
        Made.Refused(() => Two.Conform(sound with { Samples = [sound.Samples[0]] }), "2 channels and 1 arrays");
        Made.Refused(() => Two.Conform(sound with { Samples = [sound.Samples[0], new float[5]] }), "differ in length");
        Made.Refused(() => Two.Conform(sound with { Breaks = [500, 200] }), "a break at 200");
    }

    [Fact]
    public void Reordering_copies_nothing()
    {
        var recording = Made.Noise("C4 Cz c3.");
        var conformed = Two.Conform(recording);
        Assert.Same(recording.Samples[2], conformed.Samples[0]);
        Assert.Same(recording.Samples[0], conformed.Samples[1]);
        Assert.Empty(conformed.Warnings);
    }

    [Theory]
    [InlineData(float.NaN, 100)]
    [InlineData(float.PositiveInfinity, 100)]
    [InlineData(1e30f, 100)]
    [InlineData(float.NaN, 200)]
    public void Missing_values_reach_no_window_and_the_rest_keep_their_times(float missing, int rateHz)
    {
        var recording = Made.Noise();
        Array.Fill(recording.Samples[1], missing, 250, 150);
        var conformed = (Two with { RateHz = rateHz }).Conform(recording);
        Assert.All(conformed.Samples.SelectMany(channel => channel), value => Assert.InRange(value, -200, 200));
        Assert.Equal([0, 1, 4, 5, 6, 7, 8, 9], new WindowPlan(rateHz, rateHz).Cut(conformed).Select(window => window.Start / (double)rateHz));
        Made.Said(conformed.Warnings, "noise1.edf", "1.5 s of 10 s, first at 2.5 s");
        Assert.Equal(missing, recording.Samples[1][250]);
    }

    [Fact]
    public void A_freeze_of_all_channels_is_missing_and_of_one_is_a_warning()
    {
        var recording = Made.Noise();
        Array.Fill(recording.Samples[0], 7, 130, 500);
        Array.Fill(recording.Samples[1], 9, 210, 120);
        var conformed = Two.Conform(recording);
        Assert.Equal([(0, 210), (330, 670)], conformed.LiveStretches());
        Made.Said(conformed.Warnings, "stand still", ": C3.");
    }

    [Theory]
    [InlineData(float.NaN)]
    [InlineData(4200)]
    public void A_flat_channel_becomes_zero_with_a_warning_and_no_signal_at_all_is_refused(float level)
    {
        var recording = Made.Noise();
        Array.Fill(recording.Samples[0], level);
        var conformed = Two.Conform(recording);
        Assert.Equal(new float[1000], conformed.Samples[0]);
        Assert.Equal(10, new WindowPlan(100, 100).Cut(conformed).Count);
        Made.Said(conformed.Warnings, "flat channels: C3");
        Made.Refused(() => new Montage(["C3"], 100).Conform(recording), "has no signal");
    }

    private Montage Choose(string[] wanted, params Recording[] recordings) =>
        Montage.Choose([.. recordings.Select(RecordingSummary.Of)], wanted, null, notes.Add);
}
