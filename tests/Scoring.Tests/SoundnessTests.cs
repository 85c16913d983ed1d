using EegMl.Core;
using EegMl.Signals;

namespace EegMl.Scoring.Tests;

public sealed class SoundnessTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly EegModel model;

    public SoundnessTests() => model = EegModel.Load(TinyStudy.WriteModel(folder["model.onnx"], TinyHead.Profiled));

    public void Dispose()
    {
        model.Dispose();
        folder.Dispose();
    }

    [Fact]
    public void New_people_on_other_days_pass()
    {
        var windows = Enumerable.Range(50, 10).SelectMany(person => model.Predict(TinyHead.Record(person, day: 1)).Windows);
        Assert.InRange(windows.Average(window => window.Fault is null ? 0 : 1), 0, 0.02);
    }

    [Theory]
    [InlineData("white", "share no signal")]
    [InlineData("strangers", "share no signal")]
    [InlineData("bridged", "bridged")]
    [InlineData("millivolts", "far from")]
    public void What_is_unlike_the_training_signal_is_never_accepted_or_enrolled(string kind, string reason)
    {
        var good = TinyHead.Record(50);
        var bad = kind switch
        {
            "white" => TinyStudy.Record(1, seconds: 20),
            "strangers" => good with { Samples = [.. good.Samples.Select((_, index) => TinyHead.Record(60 + index).Samples[index])] },
            "bridged" => good.Changed((_, _, time) => good.Samples[0][time]),
            _ => good.Changed((value, _, _) => 1000 * value),
        };
        var gallery = Gallery.Open(folder["gallery"], model);
        gallery.Enroll("a", good);

        Assert.Contains(reason, model.Predict(bad).Fault);
        Assert.False(gallery.Verify("a", bad).Accepted);
        Assert.Contains(reason, Assert.Throws<BadInputException>(() => gallery.ForceEnroll("b", bad)).Message);
    }

    [Theory]
    [InlineData(50, 1, true)]
    [InlineData(60, 1, true)]
    [InlineData(60, 10, false)]
    public void A_model_without_a_profile_finds_hum_alone_but_not_hum_over_signal(double mainsHz, float microvolts, bool isAlone)
    {
        using var plain = EegModel.Load(TinyStudy.WriteModel(folder["plain.onnx"], info => info with { RateHz = 200 }));
        var random = new Random(0);
        var hum = TinyStudy.Record(1).Changed((_, _, time) =>
            (40 * (float)double.SinPi(2 * mainsHz * time / 200)) + (microvolts * TinyStudy.Normal(random)));
        Assert.Equal(isAlone, plain.Predict(hum with { RateHz = 200 }).Fault?.Contains("hum alone") == true);
    }

    [Fact]
    public void Inspection_warns_of_independent_noise_and_not_of_a_head()
    {
        Assert.Contains("does not look like EEG", Assert.Single(OffHead.Check(TinyStudy.Record(1, seconds: 20)).Warnings));
        Assert.Empty(OffHead.Check(TinyHead.Record(1)).Warnings);
    }

    // Saved models hold limits on these measures.
    [Fact]
    public void The_meter_gives_a_known_signal_its_size_and_coupling()
    {
        var meter = SpectralMeter.For(new WindowShape(["a", "b"], 200, 401));
        float[] tone = [.. Enumerable.Range(0, 401).Select(time => (float)(500 + (10 * double.SinPi(2 * 10.0 * time / 200))))];
        var noise = TinyStudy.Record(1).Samples[0][..401];

        var toned = meter.Measure([.. tone, .. tone.Select(value => 2 * value)]);
        var opposed = meter.Measure([.. noise, .. noise.Select(value => -value)]);

        Assert.Equal(10 / Math.Sqrt(2), toned.Microvolts, 0.05);
        Assert.Equal(Math.Log(100), toned.Descriptors[2], 0.02);
        Assert.Equal(1 - (4 / 5.0), toned.NearestChannel, 1e-3);
        Assert.Equal(2 * 3 * 43, opposed.Coupling, 0.01);
        Assert.Equal(0, opposed.Diversity, 1e-6);
    }

    [Fact]
    public void A_damaged_profile_is_refused_at_load()
    {
        var path = TinyStudy.WriteModel(folder["bad.onnx"], info => info with { SignalProfile = "{\"centre\":[1]}" });
        Assert.Contains("damaged", Assert.Throws<BadInputException>(() => EegModel.Load(path)).Message);
    }
}
