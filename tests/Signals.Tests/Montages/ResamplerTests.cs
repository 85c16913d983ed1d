namespace EegMl.Signals.Tests;

public class ResamplerTests
{
    // SciPy's phases sum to one only to within a thousandth, and the signal reaches 25.
    [Theory]
    [InlineData(128, 160)]
    [InlineData(160, 128)]
    [InlineData(256, 250)]
    [InlineData(1000, 250)]
    public void Agrees_with_scipy(int fromHz, int toHz)
    {
        var (expected, actual) = (MontageReference.Numbers($"{fromHz} to {toHz}"), Resample(MontageReference.Numbers("signal"), fromHz, toHz));
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 0.025);
    }

    [Theory]
    [InlineData(250, 160)]
    [InlineData(173.61, 256)]
    [InlineData(600.614990234375, 128)]
    [InlineData(256.02, 256)]
    public void A_rhythm_on_a_large_offset_comes_through_unchanged(double fromHz, double toHz)
    {
        var actual = Resample(Wave((int)fromHz * 2, fromHz), fromHz, toHz);
        Assert.Equal(Wave(actual.Length, toHz)[..^20], actual[..^20], (a, b) => Math.Abs(a - b) < 0.15);

        static float[] Wave(int samples, double rateHz) =>
            [.. Enumerable.Range(0, samples).Select(i => (float)(50000 + (10 * Math.Sin(2 * Math.PI * 10 * i / rateHz))))];
    }

    [Fact]
    public void Epochs_stay_apart_and_each_still_holds_its_window()
    {
        var epochs = Made.Noise(samples: 4 * 501, rateHz: 250) with
        {
            Breaks = [501, 1002, 1503],
            Events = [.. Enumerable.Range(0, 4).Select(epoch => new Annotation(epoch * 501 / 250.0, 2, "go"))],
        };
        Array.Clear(epochs.Samples[0], 501, 501);
        var resampled = Resampler.Apply(epochs, 125);
        var plan = new WindowPlan(251, 251) { Events = new Dictionary<string, string> { ["go"] = "go" } };
        Assert.Equal([0, 251, 502, 753], plan.Cut(resampled).Select(window => window.Start));
        Assert.Equal(new float[251], resampled.Samples[0][251..502]);
    }

    private static float[] Resample(float[] signal, double fromHz, double toHz)
    {
        var resampler = new Resampler(fromHz, toHz);
        var result = new float[resampler.Length(signal.Length)];
        resampler.Apply(signal, result);
        return result;
    }
}
