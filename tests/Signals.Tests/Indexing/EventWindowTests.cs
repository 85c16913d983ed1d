using static EegMl.Signals.Tests.Indexed;

namespace EegMl.Signals.Tests;

public sealed class EventWindowTests
{
    private static readonly IndexOptions Events = Seconds with { Target = "event" };

    [Theory]
    [InlineData(1, 0, "a@0.5 a@1.5 a@2.5 b@5 b@6")]
    [InlineData(1.5, 0, "a@0.5 a@2 b@5")]
    [InlineData(1, 0.5, "a@1 a@2 a@3 b@5.5")]
    [InlineData(2, -0.5, "a@0 a@2 a@3.5 b@4.5")]
    public void A_step_gives_windows_all_through_an_annotation_and_never_past_its_end(
        double step, double offset, string expected)
    {
        var recording = With(new(0.5, 3.5, "a"), new(4, 0.9, "a"), new(5, 2, "b"));

        var indexed = new Indexed(Events with { StepSeconds = step, OffsetSeconds = offset }, recording);

        Assert.Equal(expected, indexed.Windows);
        Assert.All(indexed.Positions.Where(own => own.Event == "b"), window => Assert.Equal(500, window.Trial));
    }

    [Fact]
    public void Without_a_step_a_note_says_how_little_is_used()
    {
        var indexed = new Indexed(Events, With(new(0, 5, "a"), new(5, 5, "b")));

        Assert.Equal("a@0 b@5", indexed.Windows);
        Made.Said(indexed.Notes, "20%", "--step 1");
    }

    [Theory]
    [InlineData("LEFT", "left")]
    [InlineData("1", "1.0")]
    public void Classes_that_differ_only_in_spelling_get_a_note(string one, string other)
    {
        var indexed = new Indexed(Events, With(new(1, 0, one), new(5, 0, other)));

        Made.Said(indexed.Notes, $"{one} and {other} count as different");
    }

    [Fact]
    public void Spellings_that_are_given_one_class_get_no_note()
    {
        var options = Events with { Events = ["LEFT=left", "left"] };

        var indexed = new Indexed(options, With(new(1, 0, "LEFT"), new(5, 0, "left")));

        Assert.Equal("left@1 left@5", indexed.Windows);
        Assert.DoesNotContain(indexed.Notes, note => note.Contains("count as different", StringComparison.Ordinal));
    }

    [Fact]
    public void A_step_leaves_a_cue_its_one_window_and_says_so()
    {
        var indexed = new Indexed(Events with { StepSeconds = 0.5 }, With(new(1, 0, "a"), new(5, 0.01, "b")));

        Assert.Equal("a@1 b@5", indexed.Windows);
        Made.Said(indexed.Notes, "no duration for --step");
    }

    [Fact]
    public void A_name_that_is_a_label_anywhere_is_a_code_nowhere()
    {
        var first = With(new(1, 0, "1") { Code = "5" }, new(3, 0, "go") { Code = "7" });
        var second = With(new Annotation(2, 0, "12") { Code = "1" });

        var indexed = new Indexed(Events with { Events = ["1", "7=go"] }, first, second);

        Assert.Equal("1@1 go@3", indexed.Windows);
        Made.Said(indexed.Notes, "taken as a label", "12");
    }

    [Fact]
    public void Two_spellings_are_one_label_unless_a_recording_has_both()
    {
        var options = Events with { Events = ["a"] };

        Assert.Equal(
            "a@1 a@2", new Indexed(options, With(new Annotation(1, 0, "a")), With(new Annotation(2, 0, "A"))).Windows);
        Assert.Equal("a@1", new Indexed(options, With(new(1, 0, "a"), new(2, 0, "A"))).Windows);
    }

    [Theory]
    [InlineData("BAD_muscle")]
    [InlineData("bad blink")]
    [InlineData("Bad Interval/Userdefined")]
    public void No_window_covers_a_span_that_is_marked_as_bad(string label)
    {
        var recording = With(new(1, 0, "a"), new(2, 0, "a"), new(2.5, 4, label), new(3, 1, label), new(7, 0, "b"));

        var plain = new Indexed(Seconds, recording);

        Assert.Equal([0, 100, 650, 750, 850], plain.Positions.Select(window => window.Start));
        Made.Said(plain.Notes, "4 s marked as bad", label);
        Assert.Equal("a@1 b@7", new Indexed(Events, recording).Windows);
        Assert.Equal($"{label}@2.5 {label}@3", new Indexed(Events with { Events = [label] }, recording).Windows);
    }

    [Fact]
    public void A_plan_without_rules_passes_over_durations_and_bad_spans()
    {
        var recording = With(new(1, 5, "a"), new(1.5, 1, "BAD_"), new Annotation(7, 0, "12") { Code = "a" });
        var options = Events with { Events = ["a"], StepSeconds = 1, CutsWithoutRules = true };

        Assert.Equal("a@1 a@7", new Indexed(options, recording).Windows);
    }

    [Fact]
    public void An_epoch_keeps_its_windows_and_they_know_it()
    {
        LabeledTrial Trial(string label) => new(Made.Noise(samples: 250).Samples, label, "p1");
        var dataset = Dataset.FromTrials([Trial("a"), Trial("a"), Trial("b")], ["C3", "C4"], 100);

        Assert.Equal(
            [0, 0, 250, 250, 500, 500], new Indexed(dataset, Seconds).Positions.Select(own => own.Trial.Value));
        Assert.Equal("a@1 a@3.5 b@6", new Indexed(dataset, Events with { StepSeconds = 1, OffsetSeconds = 1 }).Windows);
        Made.Refused(() => new Indexed(dataset, Events with { OffsetSeconds = 2.5 }), "none may leave its trial");
    }

    private static Recording With(params Annotation[] events) => Made.Noise() with { Events = events };
}
