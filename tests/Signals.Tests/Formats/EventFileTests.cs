using static EegMl.Signals.Tests.FifFixture;

namespace EegMl.Signals.Tests;

public sealed class EventFileTests : FormatTest
{
    [Fact]
    public void A_hypnogram_counts_from_its_own_start()
    {
        var recording = Read(
            "a.edf", new EdfFixture(new EdfSignal("Cz", 1, 2)) { Seconds = "60", Start = "24.04.89 23.59.50" }.Bytes());
        var stages = new EdfFixture(EdfSignal.Annotations("+0||;+0~30|W|;+30~60|N1|;"))
        {
            Records = 1,
            Seconds = "0",
            Start = "25.04.89 00.00.10",
        };
        var path = Folder.Write("hypnogram.edf", stages.Bytes());
        HasEvents(recording with { Events = EventFile.Read(path, recording) }, (20, 30, "W"), (50, 60, "N1"));
        Assert.Equal((true, false), (EventFile.HoldsEventsOnly(path), EventFile.HoldsEventsOnly(recording.Path)));
    }

    [Fact]
    public void FIF_events_count_from_the_acquisition_and_through_its_skips()
    {
        var recording = Read("a_raw.fif", Raw());
        byte[] events = [.. Tag(100, 31, new byte[20]), .. Block(361, Tag(3561, 3, 51, 0, 4, 52, 4, 0, 63, 0, 9))];
        var path = Folder.Write("a-eve.fif", events);
        HasEvents(recording with { Events = EventFile.Read(path, recording) }, (0.1, 0, "4"), (0.3, 0, "9"));
        Assert.Equal((true, false), (EventFile.HoldsEventsOnly(path), EventFile.HoldsEventsOnly(recording.Path)));
    }
}
