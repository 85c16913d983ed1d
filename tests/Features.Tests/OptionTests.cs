using System.Globalization;
using EegMl.Core;
using static EegMl.Features.Tests.Fixtures;

namespace EegMl.Features.Tests;

public class OptionTests
{
    [Theory]
    [InlineData("welch(segment-seconds=2)", "O1/1Hz", "O2/79.5Hz")]
    [InlineData("bandpower(bands=[Alpha, mu:8.5-12])", "O1/alpha", "O2/mu")]
    [InlineData("wavelet", "O1/40-80Hz/d1", "O2/2.5-5Hz/d5")]
    [InlineData("moments", "O1/broadband/mean", "O2/broadband/kurtosis")]
    [InlineData("autoregressive", "O1/broadband/a1", "O2/broadband/residual")]
    [InlineData("coherence", "O1~O2/delta", "O1~O2/high-gamma")]
    [InlineData("covariance(form=filter-bank, bands=[0.5-1, beta])", "O1/0.5-1Hz", "O2/beta")]
    [InlineData("covariance(form=time-delay)", "O1/broadband/lag0~0", "O2/broadband/lag7~7")]
    [InlineData("csp", "csp1/8-30Hz", "csp2/8-30Hz")]
    [InlineData("samples", "O1/broadband/12.5ms", "O2/broadband/1981.25ms")]
    [InlineData("xdawn", "average1/broadband", "xdawn4/broadband")]
    [InlineData("flicker(frequencies=[8.57, 12])", "O1/8.57Hz", "O2/12Hz")]
    [InlineData("cca(frequencies=[8.57, 12])", "cca/8.57Hz", "cca/12Hz")]
    [InlineData("hjorth", "O1/broadband/activity", "O2/broadband/complexity")]
    [InlineData("entropy", "O1/broadband/spectral-entropy", "O2/broadband/svd-entropy")]
    [InlineData("slope", "O1/1-35Hz/intercept", "O2/1-35Hz/r2")]
    public void Slot_names_say_where_and_what_in_any_culture(string text, string first, string last)
    {
        CultureInfo.CurrentCulture = new CultureInfo("tr-TR");
        var slots = Fit(FeatureContractTests.Parse(text), Windows(Shape(2), 4)).SlotNames;

        Assert.Equal((first, last), (slots[0], slots[^1]));
    }

    [Theory]
    [InlineData("welch(low-hz=90, high-hz=100)", "below 80 Hz")]
    [InlineData("welch(low-hz=30, high-hz=8)", "below high-hz")]
    [InlineData("welch(segment-seconds=0)", "positive")]
    [InlineData("welch(segment-seconds=0.01)", "too short")]
    [InlineData("bandpower(bands=[alhpa])", "is not a band")]
    [InlineData("bandpower(bands=[12-8])", "lower frequency")]
    [InlineData("bandpower(bands=[alpha, alpha])", "name of its own")]
    [InlineData("bandpower(bands=[])", "at least one")]
    [InlineData("coherence(bands=[8.2-9])", "a bin every 2 Hz")]
    [InlineData("bandpower(bands=[a/b:8-12])", "cannot hold a slash")]
    [InlineData("covariance(bands=[alpha])", "form=filter-bank")]
    [InlineData("covariance(shrinkage=2)", "from 0 to 1")]
    [InlineData("covariance(form=time-delay, lags=2000000000)", "at most 512")]
    [InlineData("covariance(form=time-delay, lag-step=100)", "too short")]
    [InlineData("autoregressive(order=0)", "from 1 to")]
    [InlineData("wavelet(levels=0)", "1 or more")]
    [InlineData("csp(components=0)", "1 or more")]
    [InlineData("samples(rate-hz=0)", "positive")]
    [InlineData("samples(baseline-seconds=-1)", "0 or more")]
    [InlineData("xdawn(clip=0)", "or none")]
    [InlineData("xdawn(components=0)", "from 1 to")]
    [InlineData("cca(frequencies=[10, 80])", "between 0 and 80 Hz")]
    [InlineData("cca(frequencies=[10, 10])", "once")]
    [InlineData("cca(frequencies=[])", "from 1 to")]
    [InlineData("cca(frequencies=[10], lines=3)", "Leave them out")]
    [InlineData("cca(range=90-100)", "another range")]
    [InlineData("flicker(range=10-10.5)", "Ask for fewer")]
    [InlineData("flicker(segment-seconds=0)", "positive")]
    [InlineData("entropy(measures=[])", "must name")]
    [InlineData("entropy(measures=[svd, svd])", "once")]
    [InlineData("slope(low-hz=0)", "positive")]
    [InlineData("slope(low-hz=10, high-hz=12)", "3 bins")]
    public void Impossible_options_are_refused_with_the_way_out(string text, string advice) => Assert.Contains(
        advice, Assert.Throws<BadInputException>(() => Fit(FeatureContractTests.Parse(text), Windows(Shape(2), 4))).Message, StringComparison.Ordinal);

    [Fact]
    public void What_only_code_can_give_is_refused_too()
    {
        Feature[] features = [new Welch { SegmentSeconds = double.NaN }, new BandPower { Bands = [default] }, new Bumps { Bands = [new("mu, low", 8, 10)] }];

        Assert.All(features, feature => Assert.Throws<BadInputException>(() => Fit(feature, Windows(Shape(2), 4))));
    }

    [Fact]
    public void Default_bands_above_the_nyquist_frequency_are_left_out() =>
        Assert.Equal(["O1/delta", "O1/theta", "O1/alpha", "O1/beta"], Fit(new BandPower(), Windows(Shape(1, 60, 120), 1)).SlotNames);

    [Theory]
    [InlineData(2, 3)]
    [InlineData(32, 3)]
    [InlineData(64, 1)]
    public void The_search_is_offered_only_covariances_that_it_can_afford(int channels, int forms)
    {
        var shape = Shape(channels);
        var offered = new Covariance().Space(shape).Single(dimension => dimension.Property == nameof(Covariance.Form)).Values;

        Assert.Equal(forms, offered.Count);
        foreach (var covariance in offered.Select(form => new Covariance { Form = (CovarianceForm)form }))
        {
            Assert.All(
                covariance.Space(shape).Where(dimension => dimension.Property == nameof(Covariance.Lags))
                    .SelectMany(dimension => dimension.Values).Append(null),
                lags => Assert.InRange((covariance with { Lags = (int?)lags }).Width(shape), 1, 5000));
        }
    }
}
