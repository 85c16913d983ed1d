using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>
/// The channels' covariance at each of some frequencies, which need lie on no grid: the real cross-spectrum of Hann
/// segments. What hangs over the window's ends counts as zero, since a mirror would break a line's phase.
/// </summary>
internal sealed class NarrowBandCovariance(Segments segments, double[] frequencies, double shrinkage)
    : CovarianceEstimator(segments.Shape.Channels.Count, [.. frequencies.Select(FlickerLines.Name)], shrinkage)
{
    private readonly Matrix waves = Waves(segments, frequencies);

    protected override void Estimate<T>(Span<T> signal, Span<T> matrices)
    {
        var samples = segments.Shape.Samples;
        var depth = 2 * segments.Count;
        using var rented = new Rented<T>(Bands.Count * Order * depth);
        var coefficients = rented.Span;
        for (var channel = 0; channel < Order; channel++)
        {
            var row = signal.Slice(channel * samples, samples);
            PackMath.Centre(row);
            for (var segment = 0; segment < segments.Count; segment++)
            {
                var start = (segment * segments.Hop) - segments.Overhang;
                var inside = Math.Max(0, -start)..Math.Min(segments.Length, samples - start);
                for (var wave = 0; wave < waves.Rows; wave++)
                {
                    var at = (((wave / 2 * Order) + channel) * depth) + (2 * segment) + (wave % 2);
                    coefficients[at] = Weighted.Sum<T>(row[Math.Max(0, start)..], waves.Row(wave)[inside]);
                }
            }
        }

        for (var band = 0; band < Bands.Count; band++)
        {
            var rows = coefficients[(band * Order * depth)..];
            RowProducts.Lower<T>(rows, rows, Order, depth, depth, matrices[(band * Triangle.Size(Order))..]);
        }
    }

    protected override IEnumerable<Value> WriteRows(Value windows)
    {
        var graph = windows.Graph;
        var padded =
            graph.Op("Pad", [windows.Centred(2), graph.Integers(0, 0, segments.Overhang, 0, 0, segments.Overhang)]);
        var coefficients = padded.Frames(segments.Count, segments.Length, segments.Hop)
            .MatMul(graph.Constant(MatrixSpan.TransposeOf(waves).ToMatrix()));
        return Bands.Select((_, band) => coefficients.Slice(3, 2 * band, (2 * band) + 2).Reshape(0, 0, -1));
    }

    /// <summary>
    /// A tapered cosine and sine for each frequency, scaled so that a line gives about its power in µV².
    /// </summary>
    private static Matrix Waves(Segments segments, double[] frequencies)
    {
        var waves = new Matrix(2 * frequencies.Length, segments.Length);
        for (var t = 0; t < segments.Length; t++)
        {
            var weight =
                (1 - double.CosPi(2.0 * t / segments.Length)) * Math.Sqrt(2.0 / segments.Count) / segments.Length;
            foreach (var (line, hz) in frequencies.Index())
            {
                var (sin, cos) = double.SinCosPi(2 * hz * t / segments.Shape.RateHz);
                waves[2 * line, t] = (float)(weight * cos);
                waves[(2 * line) + 1, t] = (float)(weight * sin);
            }
        }

        return waves;
    }
}
