using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features.Tests;

public class BumpFeatureTests
{
    [Fact]
    public void Statistics_of_known_bumps_are_those_worked_out_on_paper()
    {
        var options = new Bumps { Statistics = BumpStatistics.All };
        var values = new float[68];
        Bump[] bumps = [new(1, 1, 8.5, 0.1, 1), new(3, 1, 12.5, 0.1, 1), new(0.2, 3, 10.2, 0.1, 4)];

        new BumpSummary(new MorletBank(new WindowShape(["O1"], 100, 400), Band.Parse("8-14"), 7), options).Write(bumps, values);

        var named = BumpSummary.Names(BumpStatistics.All).Zip(values).ToDictionary();
        (string Name, double Value)[] expected =
        [
            ("count", 3), ("strong-count", 2), ("count-1", 1), ("count-2", 0), ("count-3", 1), ("strong-count-3", 0), ("count-5", 1),
            ("median-amplitude", 1), ("strong-median-amplitude", 2), ("sum-amplitude", 4.2), ("max-height", 8), ("median-width", 0.2),
            ("median-volume", 0.2 * Math.PI / 3), ("sum-area", 0.6 * Math.PI), ("frequency-at-max-area", 10.2), ("amplitude-at-max-volume", 3),
            ("strong-centroid", 11.5), ("centroid", (11.5 + 10.2) / 2),
        ];
        Assert.All(expected, pair => Assert.Equal(pair.Value, named[pair.Name], 1e-4));
    }

    [Fact]
    public void The_default_is_the_papers_13_for_each_electrode_and_band()
    {
        var (windows, _) = Bursts.ThreeClasses(1);

        var slots = new Bumps().Fit(windows, null).SlotNames;

        Assert.Equal((2 * 3 * 13, 2 * 3 * 13), (slots.Distinct().Count(), new Bumps().Width(windows.Shape)));
        Assert.Equal(("O1/theta/median-amplitude", "O2/beta/centroid"), (slots[0], slots[^1]));
    }

    [Theory]
    [InlineData(20, 40)]
    [InlineData(128, 11)]
    [InlineData(2048, 4096)]
    public void Any_rate_and_a_flat_channel_give_finite_numbers(double rateHz, int samples)
    {
        float[] values = [.. Bursts.InNoise(samples, 1, 1), .. Enumerable.Repeat(4000.1f, samples)];
        var windows = WindowSet.Of(new WindowShape(["O1", "O2"], rateHz, samples), new Matrix(1, 2 * samples, values));
        var fitted = new Bumps { Statistics = BumpStatistics.All }.Fit(windows, null);

        var named = fitted.SlotNames.Zip(fitted.Transform(windows).Data).ToList();

        Assert.All(named, slot => Assert.True(float.IsFinite(slot.Second), slot.First));
        Assert.Equal([true, false], named.Where(slot => slot.First.EndsWith("/count", StringComparison.Ordinal)).GroupBy(slot => slot.First[..2])
            .Select(electrode => electrode.Any(slot => slot.Second > 0)));
    }

    [Fact]
    public void A_window_gives_the_same_numbers_whatever_came_before_it_and_allocates_nothing()
    {
        var (windows, _) = Bursts.ThreeClasses(5);
        var fitted = new FittedBumps(new Bumps { Statistics = BumpStatistics.All }, windows.Shape);
        var (scratch, row) = (new FittedBumps.Scratch(fitted), new float[fitted.SlotNames.Count]);
        windows.Read(4, scratch.Window);
        scratch.Describe(row);

        var before = GC.GetAllocatedBytesForCurrentThread();
        scratch.Describe(row);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1000);
        Assert.Equal(fitted.Transform(windows).Row(4).ToArray(), row);
    }

    [Fact]
    public void Anova_agrees_with_SciPy()
    {
        // scipy.stats.f_oneway([1, 2, 4], [3, 5, 6, 7], [8, 9]) gives p = 0.012478199. The second column is the best, so the first must earn its place.
        var rows = new Matrix(9, 2, [1, 0, 2, 0, 4, 1, 3, 10, 5, 10, 6, 10, 7, 11, 8, 20, 9, 21]);
        var labels = new Labels([0, 0, 0, 1, 1, 1, 1, 3, 3], 4);

        Assert.Equal([0, 1], Anova.Select(rows, labels, 0.01247821, pairwise: false, block: 2));
        Assert.Equal([1], Anova.Select(rows, labels, 0.01247819, pairwise: false, block: 2));
    }

    [Fact]
    public void Pairwise_selection_drops_a_column_that_tells_only_one_class_from_the_rest()
    {
        var labels = new Labels([.. Enumerable.Range(0, 100).Select(row => row % 5)], 5);
        float[] values = [.. labels.Classes.SelectMany((label, row) =>
            new float[] { 7, row / 5 % 3, (label == 0 ? 9 : 0) + (row / 5 % 3), (3 * label) + (row / 5 % 3) })];
        var rows = new Matrix(100, 4, values);

        Assert.Equal([2, 3], Anova.Select(rows, labels, 0.01, pairwise: false, block: 4));
        Assert.Equal([3], Anova.Select(rows, labels, 0.01, pairwise: true, block: 4));
        Assert.Equal([0, 3], Anova.Select(rows, labels, 0.01, pairwise: true, block: 2));
    }

    [Fact]
    public void Selecting_from_the_shared_base_equals_fitting()
    {
        var (windows, labels) = Bursts.ThreeClasses(30);
        var feature = new Bumps { Selection = BumpSelection.Pairwise, Normalization = BumpNormalization.Map };
        var shared = feature.Base.Fit(windows, null).Transform(windows);

        var fitted = feature.Fit(windows, labels);

        Assert.Equal((true, false), (feature.UsesLabels, feature.Base.UsesLabels));
        Assert.Equal(feature.Select(shared, labels).Select(column => shared[7, column]), fitted.Transform(windows).Row(7).ToArray());
        Assert.Contains("O1/beta/centroid", fitted.SlotNames);
        Assert.Equal(3, fitted.SlotNames.Count(slot => slot.StartsWith("O2", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_request_for_a_graph_names_the_stage()
    {
        var fitted = new Bumps().Fit(Bursts.ThreeClasses(1).Windows, null);

        var graph = fitted.Write(new Graph().Input("windows", 2, 200)).Graph;

        Assert.Contains("bumps has no ONNX form", Assert.Throws<BadInputException>(() => graph.ToBytes()).Message);
    }

    [Theory]
    [InlineData("bumps(bands=[high-gamma])", "42 Hz (set by the rate)")]
    [InlineData("bumps(bands=[0-4])", "0.5 Hz (one period in a window)")]
    [InlineData("bumps(bands=[alpha, alpha])", "a name of its own")]
    [InlineData("bumps(bands=[])", "needs a band")]
    [InlineData("bumps(cycles=0)", "cycles must")]
    [InlineData("bumps(stop-share=0)", "stop-share must")]
    [InlineData("bumps(selection=overall, significance=2)", "significance must")]
    public void Options_that_cannot_work_are_refused(string text, string message)
    {
        var (windows, labels) = Bursts.ThreeClasses(3);

        Assert.Contains(message, Assert.Throws<BadInputException>(() => StageText.Parse(text, FeatureRegistry.All, "feature").Stage.Fit(windows, labels))
            .Message);
    }
}
