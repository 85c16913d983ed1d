namespace EegMl.AutoML.Tests;

public sealed class RocAreaTests
{
    // Of the six pairs, 0.9 wins three, and 0.4 wins one and ties one.
    private static readonly RocArea Roc = new([(0.9, true), (0.4, false), (0.4, true), (0.1, false), (0.7, false)]);

    [Fact]
    public void A_tie_counts_half() => Assert.Equal(4.5 / 6, Roc.Area(_ => 1));

    [Fact]
    public void A_window_that_is_drawn_twice_counts_twice() => Assert.Equal(7.5 / 9, Roc.Area(index => index == 0 ? 2 : 1));

    [Fact]
    public void One_class_alone_has_no_area() => Assert.Null(Roc.Area(index => index is 0 or 2 ? 1 : 0));

    [Fact]
    public void A_search_for_the_area_validates_by_it_and_gives_its_interval()
    {
        using var study = new Simulated(people: 8, sessions: 1, runsEach: 2, seconds: 16);
        var settings = study.Settings with { Target = "state", Features = ["moments"], Test = "subject=S06..S08" };

        var plain = Simulated.Run(settings);
        var byArea = Simulated.Run(settings with { Metric = SearchMetric.Auc, Out = study.Settings.Out });

        Assert.Equal(plain.Test.Auc.Value, byArea.Test.Auc.Value, 1e-3);
        Assert.True(byArea.Winner.Validation > plain.Winner.Validation);
        Assert.Null(plain.Test.AucInterval);
        Assert.InRange(byArea.Test.Auc.Value, byArea.Test.AucInterval.Low + 1e-3, byArea.Test.AucInterval.High);
    }
}
