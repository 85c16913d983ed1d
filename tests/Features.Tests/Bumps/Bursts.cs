using EegMl.Core;
using MathNet.Numerics.Distributions;

namespace EegMl.Features.Tests;

/// <summary>An oscillation under a Gaussian envelope whose deviation is <paramref name="Periods"/> periods.</summary>
internal sealed record Burst(double Seconds, double Hz, double Amplitude = 8, double Periods = 1);

internal static class Bursts
{
    /// <summary>The bursts in white noise of deviation 1.</summary>
    public static float[] InNoise(double rateHz, double seconds, int seed, params Burst[] bursts)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, (int)(rateHz * seconds)).Select(i => (float)(Normal.Sample(random, 0, 1) + bursts.Sum(burst => At(burst, i / rateHz))))];
    }

    /// <summary>Windows of 2 s in which the class, the window's number modulo 3, sets the frequency of a burst on O1. O2 holds only noise.</summary>
    public static (WindowSet Windows, Labels Labels) ThreeClasses(int count)
    {
        int[] classes = [.. Enumerable.Range(0, count).Select(window => window % 3)];
        float[] values =
            [.. classes.SelectMany((label, window) => InNoise(100, 2, window, new Burst(1, 15 + (6 * label))).Concat(InNoise(100, 2, 1000 + window)))];
        return (WindowSet.Of(new WindowShape(["O1", "O2"], 100, 200), new Matrix(count, 400, values)), new Labels(classes, 3));
    }

    private static double At(Burst burst, double seconds)
    {
        var periods = (seconds - burst.Seconds) * burst.Hz;
        return burst.Amplitude * Math.Exp(-0.5 * Math.Pow(periods / burst.Periods, 2)) * Math.Cos(2 * Math.PI * periods);
    }
}
