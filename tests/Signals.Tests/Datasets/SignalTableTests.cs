using static EegMl.Signals.Tests.Indexed;

namespace EegMl.Signals.Tests;

public sealed class SignalTableTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Fact]
    public void People_and_sessions_become_recordings_with_the_labels_that_hold_through_them()
    {
        var dataset = Open(
            "Subject_ID,session,site,class", 800, i => $"00{i / 400},{i / 200 % 2},s{i / 400},{i / 400}.0");

        Assert.Equal(["subject", "session", "site", "class"], dataset.Columns);
        Assert.Equal(["000", "000", "001", "001"], Made.Column(dataset, "subject"));
        Assert.Equal(["0", "0", "1", "1"], Made.Column(dataset, "class"));
        var last = dataset.Read(dataset.Entries[3]);
        Assert.Equal((200, 2, Value(600)), (last.Length, last.Channels.Count, last.Samples[0][0]));
        Assert.EndsWith("a.csv (subject 001, session 1)", last.Path, StringComparison.Ordinal);
        Assert.Equal([200, 400, 600], RecordingFile.Read(dataset.Path, new() { RateHz = 100 }).Breaks);
    }

    [Fact]
    public void A_table_in_a_folder_names_its_own_people()
    {
        Open("ID", 400, i => $"v{i / 200}");

        Assert.Equal(["v0", "v1"], Made.Column(Dataset.Open(folder.Path, new() { RateHz = 100 }), "subject"));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(50.0)]
    public void No_window_crosses_a_change_of_class(double? resampleHz)
    {
        var dataset = Open("label", 700, i => i is < 260 or >= 320 and < 600 ? "open" : "closed");
        var options = Seconds with { ResampleHz = resampleHz };

        Assert.Equal("@0 @1 @3.2 @4.2 @6", new Indexed(dataset, options).Windows);
        Assert.Equal("open@0 open@3.2 closed@6", new Indexed(dataset, options with { Target = "event" }).Windows);
        Assert.Equal("open@0 open@1 open@3.2 open@4.2 closed@6", new Indexed(
            dataset, options with { Target = "Label" }).Windows);
    }

    [Fact]
    public void Any_column_can_be_the_target_and_is_then_no_channel()
    {
        var path = folder.Write("b.csv", Text("left,right,mood", 400, i => $"{i / 200}"));

        var indexed = new Indexed(Dataset.Open(path, new() { RateHz = 100 }), Seconds with { Target = "mood" });

        Assert.Equal("0@0 0@1 1@2 1@3", indexed.Windows);
        Assert.Equal(2, indexed.Index.Montage.Channels.Count);
    }

    [Theory]
    [InlineData("epoch")]
    [InlineData("other")]
    public void Each_epoch_has_its_event_at_time_zero_also_where_neighbours_share_a_class(string column)
    {
        var dataset = Open($"time,condition,{column}", 600, i => FormattableString.Invariant(
            $"{((i % 150) - 20) / 100.0},{(i < 450 ? "face" : "house")},{i / 150}"), rateHz: null);

        var indexed = new Indexed(dataset, Seconds with { Target = "condition" });

        Assert.Equal("face@0.2 face@1.7 face@3.2 house@4.7", indexed.Windows);
        Assert.Equal([150, 300, 450], indexed.Index.Recordings[0].Summary.Breaks);
        Assert.DoesNotContain(indexed.Notes, note => note.Contains("gap", StringComparison.Ordinal));
    }

    [Fact]
    public void A_trial_column_keeps_neighbours_of_one_class_apart()
    {
        var indexed = new Indexed(Open("trial,class", 500, i => $"{i / 250},x"), Seconds with { Target = "class" });

        Assert.Equal("x@0 x@1 x@2.5 x@3.5", indexed.Windows);
        Assert.Equal([0, 0, 250, 250], indexed.Positions.Select(window => window.Trial.Value));
    }

    [Fact]
    public void A_class_column_of_brief_marks_gives_cues()
    {
        var dataset = Open("label", 600, i => i % 200 == 50 ? $"{1 + (i / 200 % 2)}" : "0");

        Assert.Equal("1@0.5 2@2.5 1@4.5", new Indexed(dataset, Seconds with { Target = "label" }).Windows);
    }

    [Fact]
    public void A_marker_takes_the_class_of_its_row()
    {
        var dataset = Open("marker,state", 600, i => $"{(i % 300 == 50 ? 9 : 0)},{(i < 300 ? "calm" : "tense")}");

        Assert.Equal(
            "calm@0.5 tense@3.5", new Indexed(dataset, Seconds with { Target = "state", Events = ["9"] }).Windows);
    }

    [Fact]
    public void A_marker_may_be_spelled_as_the_class_of_its_row()
    {
        var dataset = Open("marker,label", 400, i => $"{(i == 150 ? 1 : 0)},1");

        Assert.Equal("1@0 1@1.5", new Indexed(dataset, Seconds with { Target = "label", Events = ["1"] }).Windows);
    }

    [Fact]
    public void A_row_of_totals_is_nobody()
    {
        var dataset = Open("subject", 401, i => i == 400 ? "Total" : $"p{i / 200}");

        Assert.Equal(["p0", "p1"], Made.Column(dataset, "subject"));
        Made.Said(dataset.Read(dataset.Entries[0]).Warnings, "left out: Total");
    }

    [Fact]
    public void Two_channels_may_stand_beside_many_labels()
    {
        var dataset = Open("subject,session,site,label", 400, i => $"p{i / 200},monday,Rome,rest");

        Assert.Equal([200, 200], dataset.Entries.Select(entry => dataset.Read(entry).Length));
    }

    [Fact]
    public void Shuffled_rows_are_refused() =>
        Made.Refused(() => Open("subject", 400, i => $"p{i % 7}"), "another subject every few rows");

    public void Dispose() => folder.Dispose();

    private static float Value(int row) => (row * 37 % 101) - 50.5f;

    private static string Text(string header, int rows, Func<int, string> labels) => $"{header}\n" + string.Concat(
        Enumerable.Range(0, rows).Select(i => FormattableString.Invariant($"{Value(i)},{Value(i + 9)},{labels(i)}\n")));

    private Dataset Open(string header, int rows, Func<int, string> labels, double? rateHz = 100) =>
        Dataset.Open(folder.Write("a.csv", Text($"C3,C4,{header}", rows, labels)), new() { RateHz = rateHz });
}
