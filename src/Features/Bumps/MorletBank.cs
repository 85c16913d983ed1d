using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using EegMl.Core;

namespace EegMl.Features;

/// <summary>
/// The complex Morlet wavelets of one band, and the grid of its map. The grid is only as fine as the wavelets resolve:
/// rows lie half a wavelet's standard deviation in frequency apart, which makes their steps geometric, and there are
/// about two columns in each period of the highest frequency.
/// </summary>
internal sealed class MorletBank
{
    /// <summary>A wavelet is cut off this many standard deviations from its centre.</summary>
    private const double Deviations = 3.5;

    private readonly (Vector256<float>[] Cosine, Vector256<float>[] Sine, int Half)[] wavelets;
    private readonly int hop;

    public MorletBank(WindowShape shape, Band band, double cycles)
    {
        Band = band with { HighHz = Math.Min(band.HighHz, TopHz(shape)) };
        var ratio = Band.HighHz / Band.LowHz;
        var steps = Math.Max(2, (int)Math.Ceiling(2 * cycles * Math.Log(ratio)));
        FrequenciesHz = [.. Enumerable.Range(0, steps + 1)
            .Select(row => Band.LowHz * Math.Pow(ratio, (double)row / steps))];
        hop = Math.Max(1, (int)Math.Round(shape.RateHz / (2 * Band.HighHz)));
        Samples = shape.Samples;
        Columns = ((shape.Samples - 1) / hop) + 1;
        StepSeconds = hop / shape.RateHz;
        wavelets = [.. FrequenciesHz.Select(hz => Design(2 * Math.PI * hz / shape.RateHz, cycles))];
        Margin = wavelets[0].Half + Vector256<float>.Count;
    }

    /// <summary>The band, cut to what the rate can hold.</summary>
    public Band Band { get; }

    public double[] FrequenciesHz { get; }

    public int Rows => FrequenciesHz.Length;

    public int Columns { get; }

    public double StepSeconds { get; }

    public int Samples { get; }

    /// <summary>The samples that <see cref="Amplitudes"/> reads on each side of the window.</summary>
    public int Margin { get; }

    /// <summary>Above this, a wavelet would overlap its own alias.</summary>
    public static double TopHz(WindowShape shape) => 0.42 * shape.RateHz;

    public static bool Holds(WindowShape shape, Band band) =>
        band.IsValid && band.LowHz * shape.Seconds >= 1 && band.LowHz < TopHz(shape);

    /// <summary>One row of the map. A sine of amplitude 1 at the row's frequency gives 1.</summary>
    public void Amplitudes(ReadOnlySpan<float> withMargins, int row, Span<float> destination)
    {
        var (cosine, sine, half) = wavelets[row];
        for (var column = 0; column < destination.Length; column++)
        {
            var start = Margin - half + (column * hop);
            var signal = MemoryMarshal.Cast<float, Vector256<float>>(withMargins[start..])[..cosine.Length];
            var (real, imaginary) = (Vector256<float>.Zero, Vector256<float>.Zero);
            for (var i = 0; i < signal.Length; i++)
            {
                real += signal[i] * cosine[i];
                imaginary += signal[i] * sine[i];
            }

            var (x, y) = (Vector256.Sum(real), Vector256.Sum(imaginary));
            destination[column] = MathF.Sqrt((x * x) + (y * y));
        }
    }

    private static (Vector256<float>[], Vector256<float>[], int) Design(double radiansPerSample, double cycles)
    {
        var sigma = cycles / radiansPerSample;
        var half = (int)Math.Ceiling(Deviations * sigma);
        var vectors = (2 * half / Vector256<float>.Count) + 1;
        var (cosine, sine) = (new Vector256<float>[vectors], new Vector256<float>[vectors]);
        for (var i = -half; i <= half; i++)
        {
            var envelope = Math.Sqrt(2 / Math.PI) / sigma * Math.Exp(-0.5 * i * i / (sigma * sigma));
            MemoryMarshal.Cast<Vector256<float>, float>(cosine.AsSpan())[i + half] =
                (float)(envelope * Math.Cos(radiansPerSample * i));
            MemoryMarshal.Cast<Vector256<float>, float>(sine.AsSpan())[i + half] =
                (float)(envelope * Math.Sin(radiansPerSample * i));
        }

        return (cosine, sine, half);
    }
}
