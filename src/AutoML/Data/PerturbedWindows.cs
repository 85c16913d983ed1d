using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>
/// Windows as another recording might have given them: with other channel gains, another spectral slope, a stronger or weaker rhythm,
/// a spatial component partly lost, and a little sensor noise. Each window draws its own change, from its place and the seed alone.
/// </summary>
internal sealed class PerturbedWindows(WindowSet source, IReadOnlyList<WindowRow> rows, int seed) : WindowSet(source.Shape, source.Count)
{
    public static double[] P = [0.1, 0.1, 1, 0.3, 0.02, 0.05];

    private static readonly float[] Noise = GaussianTable();

    public override void Read(int index, Span<float> destination)
    {
        source.Read(index, destination);
        var random = new Random(Seeds.Of(seed, rows[index].Source.Hash, rows[index].Start));
        var (channels, samples) = (Shape.Channels.Count, Shape.Samples);
        var scratch = new float[samples];
        if (channels >= 8 && random.NextDouble() < P[3])
        {
            LoseComponent(destination, scratch, random);
        }

        var (slope, centreHz, rhythm) = (P[1] * Gaussian(random), 4 * Math.Pow(6, random.NextDouble()), P[2] * Gaussian(random));
        for (var channel = 0; channel < channels; channel++)
        {
            var signal = destination.Slice(channel * samples, samples);
            ScaleRhythm(signal, centreHz, Math.Exp(0.5 * rhythm) - 1);
            Tilt(signal, scratch, (float)slope);
            TensorPrimitives.Multiply(signal, (float)Math.Exp(P[0] * Gaussian(random)), signal);

            // Played backwards, a channel is noise with its own spectrum, and unrelated to the others.
            signal.CopyTo(scratch);
            scratch.AsSpan().Reverse();
            TensorPrimitives.MultiplyAdd(scratch, (float)(P[4] * Gaussian(random)), signal, signal);
            TensorPrimitives.Subtract(signal[1..], signal[..^1], scratch.AsSpan(1));
            AddNoise(signal, (float)(P[5] * random.NextDouble() * TensorPrimitives.StdDev<float>(scratch.AsSpan(1))), random);
        }
    }

    private static double Gaussian(Random random) => Noise[random.Next(Noise.Length)];

    private static float[] GaussianTable()
    {
        var table = new double[1 << 15];
        MathNet.Numerics.Distributions.Normal.Samples(new Random(0), table, 0, 1);
        return Array.ConvertAll(table, value => (float)value);
    }

    private static void AddNoise(Span<float> signal, float size, Random random)
    {
        for (var start = 0; start < signal.Length; start += Noise.Length / 8)
        {
            var part = signal.Slice(start, Math.Min(Noise.Length / 8, signal.Length - start));
            TensorPrimitives.MultiplyAdd(Noise.AsSpan(random.Next(Noise.Length - part.Length), part.Length), size, part, part);
        }
    }

    // Adding a share of the second difference raises or lowers high frequencies, and shifts no phase.
    private static void Tilt(Span<float> signal, Span<float> scratch, float slope)
    {
        if (signal.Length > 2)
        {
            TensorPrimitives.Add(signal[..^2], signal[2..], scratch[..^2]);
            TensorPrimitives.Multiply(signal[1..^1], 1 + (slope / 2), signal[1..^1]);
            TensorPrimitives.MultiplyAdd(scratch[..^2], -slope / 4, signal[1..^1], signal[1..^1]);
        }
    }

    // Adds a share of the output of a resonator with unit gain at its centre (a constant-peak biquad, Q = 2).
    private void ScaleRhythm(Span<float> signal, double centreHz, double share)
    {
        var angle = Math.Min(2 * Math.PI * centreHz / Shape.RateHz, 2.5);
        var width = Math.Sin(angle) / 4;
        var (b, a1, a2) = (width / (1 + width), -2 * Math.Cos(angle) / (1 + width), (1 - width) / (1 + width));
        double x1 = signal[0], x2 = signal[0], y1 = 0, y2 = 0;
        foreach (ref var x in signal)
        {
            (y1, y2, x1, x2) = ((b * (x - x2)) - (a2 * y2) - (a1 * y1), y1, x, x1);
            x += (float)(share * y1);
        }
    }

    // Cleaning removes other components from each recording. The output of a random spatial filter is regressed out, which is what that does.
    private void LoseComponent(Span<float> window, Span<float> component, Random random)
    {
        var samples = Shape.Samples;
        component.Clear();
        for (var start = 0; start < window.Length; start += samples)
        {
            TensorPrimitives.MultiplyAdd(window.Slice(start, samples), (float)Gaussian(random), component, component);
        }

        var energy = TensorPrimitives.SumOfSquares<float>(component) + 1e-20f;
        for (var start = 0; start < window.Length; start += samples)
        {
            var signal = window.Slice(start, samples);
            TensorPrimitives.MultiplyAdd(component, -TensorPrimitives.Dot<float>(signal, component) / energy, signal, signal);
        }
    }
}
