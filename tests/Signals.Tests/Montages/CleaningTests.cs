using System.Numerics.Tensors;

namespace EegMl.Signals.Tests;

public class CleaningTests
{
    private static readonly Recording Sound = Simulator.Record(new SimulationOptions { Channels = 32, Seconds = 10 }, 1, 1, 2);
    private static readonly Montage Cap = new([.. Sound.Channels.Select(channel => channel.Name)], Sound.RateHz);

    [Fact]
    public void Spline_weights_agree_with_mne()
    {
        var sites = MontageReference.Sites("sphere");
        var weights = SphericalSpline.Weights(
            [.. MontageReference.Words("good").Select(name => sites[name])], [.. MontageReference.Words("bad").Select(name => sites[name])]);
        Assert.Equal(MontageReference.Numbers("weights"), weights.SelectMany(row => row).Select(weight => (float)weight), (a, b) => Math.Abs(a - b) < 2e-5);
    }

    [Fact]
    public void Noisy_flat_and_marked_channels_are_rebuilt_and_named()
    {
        var samples = Sound.Samples.ToArray();
        (samples[0], samples[7]) = (Made.Noise(samples: Sound.Length).Samples[0], new float[Sound.Length]);
        var repaired = Cap.Conform(Sound with { Samples = samples, MarkedBad = ["F3"] }, 0.02);
        Made.Said(repaired.Warnings, "repaired from the other 29", "C3, Pz, F3.");
        Assert.All([0, 7, 9], channel => Assert.InRange(TensorPrimitives.CosineSimilarity(Sound.Samples[channel], repaired.Samples[channel]), 0.9, 1));
        Assert.Same(Sound.Samples[1], repaired.Samples[1]);
    }

    [Fact]
    public void The_share_decides_about_a_channel_that_fails_for_a_while()
    {
        var samples = Sound.Samples.Select(channel => channel.ToArray()).ToArray();
        Made.Noise(samples: 256).Samples[0].CopyTo(samples[0], 256);
        Made.Said(Cap.Conform(Sound with { Samples = samples }, 0.1).Warnings, "repaired", "C3");
        Assert.Empty(Cap.Conform(Sound with { Samples = samples }, 0.3).Warnings);
    }

    [Fact]
    public void Drift_that_a_dead_channel_shares_does_not_hide_it()
    {
        var noise = Made.Noise(samples: Sound.Length).Samples[0];
        float[][] samples = [.. Sound.Samples.Skip(1).Prepend(noise).Select(channel => channel.Select((value, i) => value + (5f * i)).ToArray())];
        Made.Said(Cap.Conform(Sound with { Samples = samples }, 0.02).Warnings, "repaired", ": C3.");
    }

    [Fact]
    public void Nothing_is_made_up_from_a_handful_of_electrodes_or_from_a_bad_majority()
    {
        Made.Said(new Montage(["C3", "C4"], 128).Conform(Sound, 0.02).Warnings, "not searched for bad channels");
        Made.Said(Cap.Conform(Made.Noise(string.Join(' ', Cap.Channels), rateHz: 128), 0.02).Warnings, "too many bad channels");
    }
}
