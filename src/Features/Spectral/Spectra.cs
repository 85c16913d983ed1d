using System.Runtime.CompilerServices;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>
/// The Fourier coefficients of a channel's centred, Hann-tapered segments, which power, coherence and band covariance
/// all start from. They are scaled so that the squares in one bin add up to Welch's density in µV²/Hz. A bin under
/// <see cref="Power.Floor"/> is emptied: it holds what a filter left of its stop band, which standardising would bring
/// back however faint it is.
/// </summary>
internal sealed class Spectra
{
    private readonly PackFft fft;
    private readonly float[] taper;

    /// <summary>Keeps only the bins that the <paramref name="bands"/> span.</summary>
    public Spectra(Segments segments, IReadOnlyList<BinRange> bands)
    {
        Segments = segments;
        fft = new PackFft(segments.Length);
        FirstBin = bands.Min(band => band.Start);
        Bins = bands.Max(band => band.End) - FirstBin;
        Bands = [.. bands.Select(band => new BinRange(band.Name, band.Start - FirstBin, band.End - FirstBin))];
        var hann = Enumerable.Range(0, segments.Length)
            .Select(t => 0.5 - (0.5 * double.CosPi(2.0 * t / segments.Length))).ToArray();
        var scale = Math.Sqrt(2 / (segments.Shape.RateHz * segments.Count * hann.Sum(weight => weight * weight)));
        taper = [.. hann.Select(weight => (float)(weight * scale))];
    }

    public Segments Segments { get; }

    public int Bins { get; }

    /// <summary>The bands, counted from the first bin that is kept.</summary>
    public BinRange[] Bands { get; }

    /// <summary>The numbers in one bin: a real and an imaginary part for each segment.</summary>
    public int Depth => 2 * Segments.Count;

    /// <summary>The numbers in one channel, bin after bin.</summary>
    public int Size => Bins * Depth;

    private int FirstBin { get; }

    /// <summary>
    /// Turns each channel in <paramref name="signal"/>, which it overwrites, into <see cref="Size"/> coefficients.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute<T>(Span<T> signal, Span<T> coefficients)
        where T : unmanaged, IPack<T>
    {
        var length = Segments.Length;
        var samples = Segments.Shape.Samples;
        var depth = Depth;
        using Rented<T> first = new(2 * length), second = new(2 * length);
        Span<T> values = first.Span, spare = second.Span;
        for (; !signal.IsEmpty; signal = signal[samples..], coefficients = coefficients[Size..])
        {
            PackMath.Centre(signal[..samples]);

            // Two real segments make one complex transform, and symmetry parts them again.
            for (var segment = 0; segment < Segments.Count; segment += 2)
            {
                var paired = segment + 1 < Segments.Count;
                Taper(signal[..samples], segment, spare, values);
                Taper(signal[..samples], paired ? segment + 1 : segment, spare, values[1..]);
                fft.Forward(ref values, ref spare);
                for (int bin = FirstBin, at = 2 * segment; bin < FirstBin + Bins; bin++, at += depth)
                {
                    var mirror = bin == 0 ? 0 : length - bin;
                    T re = values[2 * bin], im = values[(2 * bin) + 1];
                    T mirrorRe = values[2 * mirror], mirrorIm = values[(2 * mirror) + 1];
                    var half = T.Of(0.5f * OneSided(bin));
                    coefficients[at] = (re + mirrorRe) * half;
                    coefficients[at + 1] = (im - mirrorIm) * half;
                    if (paired)
                    {
                        coefficients[at + 2] = (im + mirrorIm) * half;
                        coefficients[at + 3] = (mirrorRe - re) * half;
                    }
                }
            }

            EmptyFaintBins(coefficients[..Size]);
        }
    }

    /// <summary>From [batch, channels, samples] to [batch, channels, depth, bins].</summary>
    public Value Write(Value windows)
    {
        var (shape, length, hop, count, overhang) = Segments;
        var basis = new Matrix(length, 2 * Bins);
        for (var t = 0; t < length; t++)
        {
            for (var bin = 0; bin < Bins; bin++)
            {
                var (sin, cos) = double.SinCosPi(-2.0 * t * (FirstBin + bin) / length);
                var weight = taper[t] * OneSided(FirstBin + bin);
                (basis[t, bin], basis[t, Bins + bin]) = ((float)(cos * weight), (float)(sin * weight));
            }
        }

        var frames = windows.Centred(2).Mirrored(shape.Samples, overhang, overhang).Frames(count, length, hop);
        var coefficients = (frames - frames.Mean(3, keep: true)).MatMul(windows.Graph.Constant(basis))
            .Reshape(0, 0, Depth, Bins);
        var density = (coefficients * coefficients).Sum(2, keep: true).AtLeast(Power.Floor);
        return coefficients * ((density + -Power.Floor) / density);
    }

    /// <summary>A matrix [bins, bands] that holds each band's <paramref name="weight"/> in its own bins.</summary>
    public Matrix Pooling(Func<BinRange, float> weight)
    {
        var pooling = new Matrix(Bins, Bands.Length);
        foreach (var (column, band) in Bands.Index())
        {
            for (var bin = band.Start; bin < band.End; bin++)
            {
                pooling[bin, column] = weight(band);
            }
        }

        return pooling;
    }

    // The taper's scale counts each bin's negative twin, and the bin at 0 Hz has none, so it is divided by √2.
    private static float OneSided(int bin) => bin == 0 ? 0.70710678f : 1;

    /// <summary>
    /// Scales each bin by 1 − floor / density, or 0 under the floor. Unlike a hard threshold, this is continuous,
    /// so rounding cannot make the C# and ONNX forms disagree.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EmptyFaintBins<T>(Span<T> coefficients)
        where T : unmanaged, IPack<T>
    {
        var floor = T.Of(Power.Floor);
        for (var depth = Depth; !coefficients.IsEmpty; coefficients = coefficients[depth..])
        {
            var bin = coefficients[..depth];
            T density = default;
            foreach (var value in bin)
            {
                density = T.MultiplyAdd(value, value, density);
            }

            density = T.Max(density, floor);
            var gain = (density - floor) / density;
            foreach (ref var value in bin)
            {
                value *= gain;
            }
        }
    }

    /// <summary>Writes a segment to every second pack of <paramref name="destination"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Taper<T>(ReadOnlySpan<T> channel, int segment, Span<T> spare, Span<T> destination)
        where T : unmanaged, IPack<T>
    {
        var start = (segment * Segments.Hop) - Segments.Overhang;
        var inside = start >= 0 && start + taper.Length <= channel.Length;
        for (var t = 0; !inside && t < taper.Length; t++)
        {
            spare[t] = channel[SignalOps.Mirror(start + t, channel.Length)];
        }

        var samples = inside ? channel.Slice(start, taper.Length) : spare[..taper.Length];
        var mean = PackMath.Sum(samples) / T.Of(taper.Length);
        for (var t = 0; t < samples.Length; t++)
        {
            destination[2 * t] = (samples[t] - mean) * T.Of(taper[t]);
        }
    }
}
