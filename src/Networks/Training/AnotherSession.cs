using System.Numerics;
using System.Numerics.Tensors;
using EegMl.Core;
using EegMl.Signals;
using MathNet.Numerics.Distributions;

namespace EegMl.Networks;

/// <summary>
/// Changes a window of microvolts at random, as another day would: the cap sits elsewhere, contacts differ, and the
/// person is in another state. The options of <see cref="TorchNetwork"/> say how much.
/// </summary>
internal sealed class AnotherSession(TorchNetwork options, WindowShape shape, Random random)
{
    private const int NeighbourCount = 4;

    // From theta to low beta: the rhythms that come and go with drowsiness, attention and the eyes.
    private const double LowestRhythmHz = 4;
    private const double HighestRhythmHz = 24;

    // A rhythm's frequency over its width: alpha at 10 Hz is about 4 Hz wide.
    private const double RhythmQuality = 2.5;

    // Tilting turns the spectrum around about this frequency.
    private const double PivotHz = 15;

    // At low rates, these shares of the rate keep the two filters clear of the Nyquist frequency.
    private const double HighestPivotShare = 0.25;
    private const double HighestRhythmShare = 0.4;

    private readonly int[][] neighbours = Neighbours(shape.Channels);
    private readonly float[] copy = new float[shape.Size];

    public void Apply(Span<float> window)
    {
        if (options.Rhythm > 0)
        {
            ChangeRhythm(window);
        }

        if (options.Mixing > 0)
        {
            Mix(window);
        }

        var tilt = Draw(options.Tilt);
        for (var channel = 0; channel < shape.Channels.Count; channel++)
        {
            var signal = Channel(window, channel);
            if (options.Tilt > 0)
            {
                Tilt(signal, tilt);
            }

            TensorPrimitives.Multiply(signal, MathF.Exp(Draw(options.Gain)), signal);
        }
    }

    /// <summary>The nearest electrodes of each. A channel that is no known electrode is equally far from all.</summary>
    private static int[][] Neighbours(IReadOnlyList<string> channels)
    {
        var places = channels.Select(Electrodes.Position).ToList();
        float Distance(int a, int b) =>
            places[a] is { } first && places[b] is { } second ? Vector3.Distance(first, second) : float.MaxValue;
        var all = Enumerable.Range(0, channels.Count).ToList();
        return [.. all.Select(own =>
            all.Where(other => other != own).OrderBy(other => Distance(own, other)).Take(NeighbourCount).ToArray())];
    }

    private void Mix(Span<float> window)
    {
        window.CopyTo(copy);
        foreach (var (channel, near) in neighbours.Index())
        {
            var signal = Channel(window, channel);
            foreach (var other in near)
            {
                TensorPrimitives.MultiplyAdd(Channel(copy, other), Draw(options.Mixing), signal, signal);
            }
        }
    }

    /// <summary>Scales what lies below the pivot by exp(−tilt), and what lies above it by exp(tilt).</summary>
    private void Tilt(Span<float> signal, float tilt)
    {
        // A first-order low-pass by the bilinear transform, which passes nothing at half the rate.
        var warped = Math.Tan(Math.PI * Math.Min(PivotHz / shape.RateHz, HighestPivotShare));
        var smoothing = (float)(warped / (1 + warped));
        var lowGain = MathF.Exp(-tilt);
        var highGain = MathF.Exp(tilt);
        var state = signal[0];
        foreach (ref var sample in signal)
        {
            var change = smoothing * (sample - state);
            var low = state + change;
            state = low + change;
            sample = (lowGain * low) + (highGain * (sample - low));
        }
    }

    /// <summary>
    /// Scales one band, by a factor that the channels partly share. The band is cut out by the band-pass of constant
    /// peak gain, (α − α z⁻²) / ((1 + α) − 2 cos ω z⁻¹ + (1 − α) z⁻²) with α = sin ω / 2Q.
    /// </summary>
    private void ChangeRhythm(Span<float> window)
    {
        var centreHz = LowestRhythmHz * Math.Pow(HighestRhythmHz / LowestRhythmHz, random.NextDouble());
        var omega = 2 * Math.PI * Math.Min(centreHz / shape.RateHz, HighestRhythmShare);
        var alpha = Math.Sin(omega) / (2 * RhythmQuality);
        var b0 = (float)(alpha / (1 + alpha));
        var a1 = (float)(-2 * Math.Cos(omega) / (1 + alpha));
        var a2 = (float)((1 - alpha) / (1 + alpha));
        var shared = Draw(options.Rhythm);
        for (var channel = 0; channel < shape.Channels.Count; channel++)
        {
            var added = MathF.Exp(shared + Draw(options.Rhythm / 2)) - 1;
            var first = 0f;
            var second = 0f;
            foreach (ref var sample in Channel(window, channel))
            {
                var band = (b0 * sample) + first;
                first = second - (a1 * band);
                second = (-b0 * sample) - (a2 * band);
                sample += added * band;
            }
        }
    }

    private Span<float> Channel(Span<float> window, int channel) =>
        window.Slice(channel * shape.Samples, shape.Samples);

    private float Draw(double deviation) => (float)Normal.Sample(random, 0, deviation);
}
