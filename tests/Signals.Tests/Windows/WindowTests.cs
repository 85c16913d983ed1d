namespace EegMl.Signals.Tests;

public class WindowTests
{
    [Fact]
    public void Steps_start_anew_after_a_break()
    {
        var recording = Made.Noise() with { Breaks = [450, 500] };
        Assert.Equal([0, 150, 500, 650, 800], new WindowPlan(200, 150).Cut(recording).Select(window => window.Start));
        Assert.Empty(new WindowPlan(1001, 1).Cut(Made.Noise()));
    }

    [Fact]
    public void Events_are_selected_by_label_or_code_and_must_fit()
    {
        var recording = Made.Noise() with
        {
            Breaks = [500],
            Events =
            [
                new(0.2, 0, "left-fist") { Code = "T1" }, new(1, 0, "left-fist") { Code = "T1" }, new(2, 0, "rest"), new(3, 0, "Stimulus/S  1"),
                new(3, 0, "Stimulus/S  1"), new(5, 0, "Right"), new(9.5, 0, "Right"), new(9.6, 0, "Right"),
            ],
        };
        var plan = new WindowPlan(100, 100) { OffsetSeconds = -0.5, Events = new Dictionary<string, string> { ["T1"] = "a", ["S1"] = "b", ["right"] = "c" } };
        Assert.Equal([new(50, "a"), new(250, "b"), new WindowPosition(900, "c")], plan.Cut(recording));
    }

    [Fact]
    public void Reflection_repeats_as_numpys_does()
    {
        var padded = new float[33];
        Windowing.Reflect(MontageReference.Numbers("signal").AsSpan(0, 5), -14, padded);
        Assert.Equal(MontageReference.Numbers("reflected"), padded, (a, b) => Math.Abs(a - b) < 1e-3);
    }

    [Fact]
    public void A_margin_takes_real_signal_up_to_a_break_and_mirrors_beyond()
    {
        var recording = Made.Noise("Cz") with { Samples = [[99, 99, 1, 2, 4, 8, 16, 99]], Breaks = [2, 7] };
        var window = new float[7];
        Windowing.CopyWithMargin(recording, 3, 3, 2, window);
        Assert.Equal([0, 1, 2, 4, 8, 16, 24], window);
    }
}
