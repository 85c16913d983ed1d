namespace EegMl.Signals.Tests;

public sealed class CntTests : FormatTest
{
    [Theory]
    [InlineData(2, 40, 1)]
    [InlineData(4, 40, 1)]
    [InlineData(2, 0, 1)]
    [InlineData(4, 0, 1)]
    [InlineData(2, 40, 8)]
    public void Samples_are_calibrated_whatever_their_width_stated_count_and_blocks(int width, int stated, int block)
    {
        var recording = Read("a.cnt", new CntFixture(width, stated, block).Bytes());
        Assert.Equal((100, new DateTime(2019, 3, 25, 14, 30, 5)), (recording.RateHz, recording.RecordedAt));
        Near(Enumerable.Range(0, CntFixture.Samples).Select(i => -6.0 * i), recording.Samples[1]);
        Assert.Equal(["Pz"], recording.MarkedBad);
        HasEvents(recording, (0.05, 0, "7"));
    }

    [Fact]
    public void What_follows_the_stated_samples_of_a_wide_file_is_not_signal() =>
        Assert.Equal(30, Read("a.cnt", new CntFixture(4, 30).Bytes()).Length);

    [Fact]
    public void Responses_rejected_spans_and_pauses_are_told_from_stimuli()
    {
        var fixture = new CntFixture { Events = [(0, 2, 3), (0, 0xC0, 10), (0, 0xD0, 15), (0, 0xE0, 19)] };
        var recording = Read("a.cnt", fixture.Bytes());
        HasEvents(recording, (0.03, 0, "KeyPad Response 2"), (0.1, 0.05, "BAD_rejected"), (0.2, 0, "boundary"));
        Assert.Equal([20], recording.Breaks);
    }

    [Fact]
    public void A_truncated_file_gives_its_whole_samples()
    {
        var recording = Read("a.cnt", new CntFixture().Bytes()[..1151]);
        Assert.Equal(25, recording.Length);
        Warns(recording, "truncated");
    }
}
