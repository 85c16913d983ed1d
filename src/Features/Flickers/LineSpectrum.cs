using System.Numerics;
using System.Runtime.CompilerServices;
using EegMl.Core;

namespace EegMl.Features;

/// <summary>
/// How far each frequency of a window stands above its neighbours: the log power of the whitened channels together,
/// less its mean on both sides. The results are these heights and then their squares. The logarithm limits artefacts.
/// </summary>
internal sealed class LineSpectrum : IPackKernel
{
    // The neighbours, in units of 1 / the window's length: they start beyond a line's own main lobe.
    private const double Nearest = 2;
    private const double Farthest = 4.5;

    /// <summary>The share of the window that is tapered at each end. More would widen the lines.</summary>
    private const double Tapered = 0.125;

    private readonly Matrix whitener;
    private readonly PackFft fft;
    private readonly float[] taper;
    private readonly int firstBin;

    public LineSpectrum(WindowShape shape, Matrix whitener, Band range)
    {
        this.whitener = whitener;
        fft = new PackFft((int)BitOperations.RoundUpToPowerOf2(2 * (uint)shape.Samples));
        taper = [.. Enumerable.Range(0, shape.Samples)
            .Select(t => (Math.Min(t, shape.Samples - 1 - t) + 0.5) / (Tapered * shape.Samples))
            .Select(rise => (float)(1 - double.CosPi(Math.Min(rise, 1))) / 2)];
        BinHz = shape.RateHz / fft.Length;
        firstBin = (int)Math.Clamp(Math.Ceiling(range.LowHz / BinHz), 1, fft.Length / 2);
        Bins = Math.Max(0, (int)Math.Min(Math.Ceiling(range.HighHz / BinHz), fft.Length / 2) - firstBin);
    }

    public double BinHz { get; }

    public int Bins { get; }

    public bool PerChannel => false;

    public int Results => 2 * Bins;

    public double Hz(double bin) => (firstBin + bin) * BinHz;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute<T>(Span<T> signal, Span<T> results)
        where T : unmanaged, IPack<T>
    {
        var nearest = (int)Math.Round(Nearest * fft.Length / taper.Length);
        var farthest = (int)Math.Round(Farthest * fft.Length / taper.Length);
        using var rented = new Rented<T>(Bins + (2 * farthest));
        var logs = rented.Span;
        LogPower(signal, firstBin - farthest, logs);
        var side = farthest - nearest + 1;
        for (var bin = 0; bin < Bins; bin++)
        {
            var around = PackMath.Sum<T>(logs.Slice(bin, side))
                + PackMath.Sum<T>(logs.Slice(bin + farthest + nearest, side));
            results[bin] = logs[bin + farthest] - (around / T.Of(2 * side));
            results[Bins + bin] = results[bin] * results[bin];
        }
    }

    // Two channels make one complex transform, and their summed power is that of a bin and its mirror image.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LogPower<T>(Span<T> signal, int fromBin, Span<T> logs)
        where T : unmanaged, IPack<T>
    {
        var length = taper.Length;
        using Rented<T> white = new(signal.Length), first = new(2 * fft.Length), second = new(2 * fft.Length);
        Span<T> values = first.Span, spare = second.Span;
        Weighted.Mix<T>(whitener, signal, white.Span);
        logs.Fill(T.Of(Power.Floor));
        for (var pair = 0; pair < whitener.Rows; pair += 2)
        {
            values.Clear();
            for (var channel = pair; channel < Math.Min(pair + 2, whitener.Rows); channel++)
            {
                var row = white.Span.Slice(channel * length, length);
                PackMath.Centre(row);
                for (var t = 0; t < row.Length; t++)
                {
                    values[(2 * t) + channel - pair] = row[t] * T.Of(taper[t]);
                }
            }

            fft.Forward(ref values, ref spare);
            for (var i = 0; i < logs.Length; i++)
            {
                var bin = values.Slice(2 * ((fromBin + i) & (fft.Length - 1)), 2);
                var mirror = values.Slice(2 * (-(fromBin + i) & (fft.Length - 1)), 2);
                logs[i] += (bin[0] * bin[0]) + (bin[1] * bin[1]) + (mirror[0] * mirror[0]) + (mirror[1] * mirror[1]);
            }
        }

        foreach (ref var value in logs)
        {
            value = T.Log(value);
        }
    }
}
