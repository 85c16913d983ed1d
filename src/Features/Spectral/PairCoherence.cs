using System.Runtime.CompilerServices;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>
/// The computation of <see cref="Coherence"/>. Each bin of each channel is scaled to unit length, so a cross-spectrum
/// is a coherency.
/// </summary>
internal sealed class PairCoherence(Spectra spectra, bool fisherZ) : PackedFeature(Names(spectra))
{
    /// <summary>Keeps Fisher's z finite for bridged electrodes.</summary>
    private const float LargestRoot = 0.9999f;

    private readonly int channels = spectra.Segments.Shape.Channels.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Compute<T>(Span<T> signal, Span<T> results)
    {
        var depth = spectra.Depth;
        var pairs = Triangle.Size(channels - 1);
        using Rented<T> coefficients = new(channels * spectra.Size), units = new(channels * depth);
        spectra.Compute(signal, coefficients.Span);
        results.Clear();
        for (var band = 0; band < spectra.Bands.Length; band++)
        {
            var sums = results.Slice(band * pairs, pairs);
            for (var bin = spectra.Bands[band].Start; bin < spectra.Bands[band].End; bin++)
            {
                for (var channel = 0; channel < channels; channel++)
                {
                    var unit = units.Span.Slice(channel * depth, depth);
                    coefficients.Span.Slice((channel * spectra.Size) + (bin * depth), depth).CopyTo(unit);
                    PackMath.Scale(unit, T.Of(1) / T.Sqrt(PackMath.Dot<T>(unit, unit) + T.Of(Power.Floor)));
                }

                AddSquares<T>(units.Span, depth, sums);
            }

            PackMath.Scale(sums, T.Of(1f / spectra.Bands[band].Count));
        }

        for (var i = 0; fisherZ && i < results.Length; i++)
        {
            // artanh(min(√coherence, LargestRoot)).
            var root = -T.Max(-T.Sqrt(results[i]), T.Of(-LargestRoot));
            results[i] = T.Of(0.5f) * T.Log((T.Of(1) + root) / (T.Of(1) - root));
        }
    }

    public override Value Write(Value windows)
    {
        var coefficients = spectra.Write(windows).Transpose(0, 3, 1, 2);
        var units = coefficients / ((coefficients * coefficients).Sum(3, keep: true) + Power.Floor).Apply("Sqrt");
        var re = units.Slice(3, 0, spectra.Depth, 2);
        var im = units.Slice(3, 1, spectra.Depth, 2);
        var columns = Value.Concat([re, im], 3).Transpose(0, 1, 3, 2);
        var real = Value.Concat([re, im], 3).MatMul(columns);
        var imaginary = Value.Concat([im, re * -1], 3).MatMul(columns);
        var pooling = windows.Graph.Constant(spectra.Pooling(band => 1f / band.Count)).Transpose(1, 0);
        var means = pooling.MatMul(((real * real) + (imaginary * imaginary)).Reshape(0, 0, -1));
        var pairs = means.Gather(2, [.. Pairs(channels).Select(pair => (pair.Row * channels) + pair.Column)])
            .Reshape(0, -1);
        return fisherZ ? pairs.Apply("Sqrt").AtMost(LargestRoot).Apply("Atanh") : pairs;
    }

    private static IEnumerable<(int Row, int Column)> Pairs(int channels) =>
        Triangle.Entries(channels).Where(entry => entry.Row != entry.Column);

    private static IEnumerable<string> Names(Spectra spectra)
    {
        var channels = spectra.Segments.Shape.Channels;
        return spectra.Bands.SelectMany(
            band => Pairs(channels.Count).Select(pair => $"{channels[pair.Column]}~{channels[pair.Row]}/{band.Name}"));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddSquares<T>(ReadOnlySpan<T> units, int depth, Span<T> sums)
        where T : unmanaged, IPack<T>
    {
        for (int row = depth, pair = 0; row < units.Length; row += depth)
        {
            var a = units.Slice(row, depth);
            for (var column = 0; column < row; column += depth, pair++)
            {
                var b = units.Slice(column, a.Length);
                T reRe = default, imIm = default, imRe = default, reIm = default;
                for (var i = 0; i < a.Length - 1; i += 2)
                {
                    T aRe = a[i], aIm = a[i + 1], bRe = b[i], bIm = b[i + 1];
                    reRe = T.MultiplyAdd(aRe, bRe, reRe);
                    imIm = T.MultiplyAdd(aIm, bIm, imIm);
                    imRe = T.MultiplyAdd(aIm, bRe, imRe);
                    reIm = T.MultiplyAdd(aRe, bIm, reIm);
                }

                T real = reRe + imIm, imaginary = imRe - reIm;
                sums[pair] = T.MultiplyAdd(real, real, T.MultiplyAdd(imaginary, imaginary, sums[pair]));
            }
        }
    }
}
