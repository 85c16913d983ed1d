namespace EegMl.Signals.Tests;

public class TimestampsTests
{
    [Theory]
    [InlineData("rounded", 1)]
    [InlineData("jittered", 12)]
    [InlineData("packets", 60)]
    [InlineData("stalled", 25)]
    [InlineData("whole seconds", 1280)]
    public void Rate_and_gaps_are_found_however_samples_were_stamped(string clock, int lostSamples)
    {
        var random = new Random(1);
        double Stamp(int sample) => 1.7e9 + clock switch
        {
            "rounded" => Math.Round(sample / 256.03, 3),
            "jittered" => (sample / 256.03) + (0.01 * random.NextDouble()),
            "packets" => (sample / 12 * 12 / 256.03) + (sample % 12 * 1e-5),
            "stalled" => (sample is > 500 and < 600 ? 600 : sample) / 256.03,
            _ => sample / 256,
        };

        var whole = Timestamps.Analyse([.. Enumerable.Range(0, 15360).Select(Stamp)]);
        var broken = Timestamps.Analyse([.. Enumerable.Range(0, 15360).Select(sample => Stamp(sample < 7680 ? sample : sample + lostSamples))]);
        Assert.Equal((256, 256), (whole.RateHz, broken.RateHz));
        Assert.Empty(whole.Breaks);
        Assert.Equal([7680], broken.Breaks);
    }

    [Theory]
    [InlineData(255)]
    [InlineData(173.61)]
    public void An_unusual_rate_is_kept(double rateHz) =>
        Assert.Equal(rateHz, Timestamps.Analyse([.. Enumerable.Range(0, 999).Select(i => i / rateHz)]).RateHz);

    [Theory]
    [InlineData(-1)]
    [InlineData(5)]
    public void Short_trials_are_parted_whether_the_clock_restarts_or_runs_on(double secondsBetween)
    {
        var (rateHz, breaks) = Timestamps.Analyse([.. Enumerable.Range(0, 40 * 32).Select(i => (i % 32 / 128.0) + (i / 32 * Math.Max(0, secondsBetween)))]);
        Assert.Equal(128, rateHz);
        Assert.Equal(Enumerable.Range(1, 39).Select(trial => 32 * trial), breaks);
    }
}
