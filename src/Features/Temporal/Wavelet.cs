using System.Runtime.CompilerServices;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>
/// The energy of each channel's details at each level of a db4 wavelet transform with symmetric edges, finest first.
/// </summary>
public sealed record Wavelet : Feature
{
    private const int Taps = 8;
    private const int Before = Taps - 2;

    // Daubechies' scaling filter with four vanishing moments, and its quadrature mirror.
    private static readonly float[] Smooth =
        [0.23037781f, 0.71484657f, 0.63088077f, -0.027983769f, -0.18703481f, 0.030841382f, 0.032883012f, -0.010597402f];
    private static readonly float[] Detail =
        [.. Smooth.Select((_, k) => k % 2 == 0 ? Smooth[Taps - 1 - k] : -Smooth[Taps - 1 - k])];

    /// <summary>The number of levels, or as many as fit in the window.</summary>
    public int Levels { get; init; } = 6;

    /// <summary>Whether to take the natural logarithm.</summary>
    public bool Log { get; init; } = true;

    internal override string Name => "wavelet";

    // At a high rate, six levels end above the slow rhythms.
    internal override IReadOnlyList<Dimension> Space(WindowShape shape) =>
        [shape.RateHz < 400 ? Dimension.Steps(nameof(Levels), 3, 4, 6) : Dimension.Steps(nameof(Levels), 4, 6, 8, 10)];

    internal override int Width(WindowShape shape) => shape.Channels.Count * Depth(shape);

    internal override double Cost(WindowShape shape) => shape.Size;

    internal override FittedFeature Fit(WindowSet training, Labels? labels)
    {
        Require(Levels >= 1, "levels must be 1 or more");
        Require(Depth(training.Shape) >= 1, $"it needs windows of {2 * (Taps - 1)} samples or more");
        var octaves = Enumerable.Range(1, Depth(training.Shape))
            .Select(level => (Level: level, TopHz: training.Shape.RateHz / (1 << level)));
        return new Fitted(
            training.Shape,
            [.. octaves.Select(o => FormattableString.Invariant($"{o.TopHz / 2:0.##}-{o.TopHz:0.##}Hz/d{o.Level}"))],
            Log);
    }

    private static int Halved(int length) => (length + Taps - 1) / 2;

    private int Depth(WindowShape shape) => Math.Min(Levels, int.Log2(shape.Samples / (Taps - 1)));

    private sealed class Fitted(WindowShape shape, string[] levels, bool log) : PackedFeature(shape, levels)
    {
        private readonly int samples = shape.Samples;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Compute<T>(Span<T> signal, Span<T> results)
        {
            using var rented = new Rented<T>(signal.Length + (2 * Taps));
            ReadOnlySpan<float> smooth = Smooth.AsSpan(0, Taps), detail = Detail.AsSpan(0, Taps);
            var padded = rented.Span;
            PackMath.Centre(signal);
            for (var level = 0; level < results.Length; level++)
            {
                for (var t = 0; t < signal.Length + Before + Taps - 1; t++)
                {
                    padded[t] = signal[SignalOps.Mirror(t - Before, signal.Length)];
                }

                signal = signal[..Halved(signal.Length)];
                T energy = default;
                for (var t = 0; t < signal.Length; t++)
                {
                    var near = padded.Slice(2 * t, Taps);
                    T low = default, high = default;
                    for (var k = 0; k < Taps; k++)
                    {
                        low = T.MultiplyAdd(near[k], T.Of(smooth[k]), low);
                        high = T.MultiplyAdd(near[k], T.Of(detail[k]), high);
                    }

                    signal[t] = low;
                    energy = T.MultiplyAdd(high, high, energy);
                }

                energy += T.Of(Power.Floor);
                results[level] = log ? T.Log(energy) : energy;
            }
        }

        public override Value Write(Value windows)
        {
            var filters = windows.Graph.Constant([.. Smooth, .. Detail], 2, 1, Taps);
            var signal = windows.Centred(2).Reshape(-1, 1, samples);
            var length = samples;
            var energies = new List<Value>();
            for (; energies.Count < Results; length = Halved(length))
            {
                var both = windows.Graph.Op(
                    "Conv", [signal.Mirrored(length, Before, Taps - 1), filters], ("strides", new[] { 2 }));
                signal = both.Slice(1, 0, 1);
                var high = both.Slice(1, 1, 2);
                energies.Add((high * high).Sum(2));
            }

            var energy = Value.Concat(energies, 1).Reshape(-1, SlotNames.Count) + Power.Floor;
            return log ? energy.Apply("Log") : energy;
        }
    }
}
