namespace EegMl.Signals.Tests;

public sealed class JoinTests : FormatTest
{
    private static readonly int[] Twelve = [.. Enumerable.Range(1, 12)];

    [Theory]
    [InlineData("+0.5|boundary|;", new[] { 3 })]
    [InlineData("+0.42~9|boundary|;", new[] { 3 })]
    [InlineData("+0.5|BAD boundary|EDGE boundary|;", new[] { 3 })]
    [InlineData("+0.5|Comment/BAD_boundary|;", new[] { 3 })]
    [InlineData("+0|New Segment/|;+0.5|New Segment/|;", new[] { 3 })]
    [InlineData("+0.5~1|BAD_ACQ_SKIP|;", new[] { 3, 9 })]
    [InlineData("+0.5|word boundary|;", new int[0])]
    public void Another_format_s_mark_of_a_join_is_a_break_in_EDF(string lists, int[] breaks)
    {
        var file = new EdfFixture(new EdfSignal("Cz", Twelve), EdfSignal.Annotations($"+0||;{lists}", "+1||;"));
        Assert.Equal(breaks, Read("a.edf", file.Bytes()).Breaks);
    }

    [Fact]
    public void A_run_that_was_stored_without_such_breaks_finds_none()
    {
        var file = new EdfFixture(new EdfSignal("Cz", Twelve), EdfSignal.Annotations("+0||;+0.5|boundary|;", "+1||;"));
        Assert.Empty(Read("a.edf", file.Bytes(), new ReadOptions { AsFirstStored = true }).Breaks);
    }

    [Fact]
    public void BioSemi_s_flag_for_a_new_epoch_is_a_break_and_no_event()
    {
        var status = new EdfSignal("Status", [.. Twelve.Select(i => (1 << 20) | (i is 1 or 8 or 9 ? 1 << 16 : 0))]);
        var recording = Read("a.bdf", new EdfFixture(new EdfSignal("Cz", Twelve), status) { Kind = "24BIT" }.Bytes());
        Assert.Equal([7], recording.Breaks);
        Assert.Empty(recording.Events);
    }
}
