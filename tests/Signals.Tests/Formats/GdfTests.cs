namespace EegMl.Signals.Tests;

public sealed class GdfTests : FormatTest
{
    [Theory]
    [InlineData("1.25", "1")]
    [InlineData("2.10", "blink")]
    [InlineData("2.51", "blink")]
    public void Each_version_gives_signal_and_events(string version, string userEvent)
    {
        var recording = Read("a.gdf", GdfFixture.Bytes(version));
        Assert.Equal(4, recording.RateHz);
        Near([500, 1000, 1500, 2000, 10, 20, 30, 40], recording.Samples.SelectMany(channel => channel));
        HasEvents(recording, (0.25, 0.5, "769"), (0.5, 0, "32766"), (0.75, 0, userEvent));
        Assert.Equal([2], recording.Breaks);
    }

    [Theory]
    [InlineData(3, 4, "event table")]
    [InlineData(45, 2, "is truncated")]
    public void Truncation_is_warned_of(int cut, int length, string warning)
    {
        var recording = Read("a.gdf", GdfFixture.Bytes("2.10")[..^cut]);
        Assert.Equal(length, recording.Length);
        Warns(recording, warning);
    }
}
