using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.Features;

/// <summary>
/// The amplitude spectra of Sulavko et al.: rectangular segments of one second that overlap by half. Only their sums
/// are kept.
/// </summary>
internal sealed class AmplitudeSpectra
{
    private const int HistogramBins = 20;

    // Each electrode of each group gives thousands of correlations, so an even sample of them fixes the histogram.
    private const int MostElectrodesCorrelated = 512;
    private const int MostSpectraCorrelated = 512;
    private readonly WindowSet windows;
    private readonly int length, hop, segments, channels, bins;
    private readonly Matrix basis;

    public AmplitudeSpectra(WindowSet windows, double highHz)
    {
        var shape = windows.Shape;
        this.windows = windows;
        channels = shape.Channels.Count;
        length = Math.Clamp((int)Math.Round(shape.RateHz), 1, shape.Samples);
        hop = length / 2;
        bins = (int)Math.Min((length - 1) / 2, highHz * length / shape.RateHz);
        if (bins < 1)
        {
            throw new BadInputException(FormattableString.Invariant(
                $"Windows of {shape.Samples} samples hold no frequency up to {highHz} Hz. Use longer windows."));
        }

        segments = ((shape.Samples - length) / hop) + 1;
        FrequenciesHz = [.. Enumerable.Range(1, bins).Select(bin => bin * shape.RateHz / length)];
        basis = new Matrix(length, 2 * bins);
        for (var sample = 0; sample < length; sample++)
        {
            for (var bin = 0; bin < bins; bin++)
            {
                var (sine, cosine) = Math.SinCos(2 * Math.PI * (bin + 1) * sample / length);
                basis[sample, bin] = (float)(2 * cosine / length);
                basis[sample, bins + bin] = (float)(2 * sine / length);
            }
        }
    }

    public double[] FrequenciesHz { get; }

    /// <summary>
    /// The densities of each group of windows, and the histogram of correlations inside groups. The densities are of
    /// the amplitude's square root, which is nearly normal where the amplitude is Rayleigh; an overlap is the same on
    /// either scale.
    /// </summary>
    public (Densities[] Densities, double[] CorrelationShares) Summarize(int[][] groups)
    {
        var densities = new Densities[groups.Length];
        var counts = new long[HistogramBins];
        var every = 1 + (groups.Length * channels / MostElectrodesCorrelated);
        Workers.For(groups.Length, group =>
        {
            var rows = Math.Min(MostSpectraCorrelated, groups[group].Length * segments);
            var samples = Enumerable.Range(0, channels).Where(channel => (group + channel) % every == 0)
                .ToDictionary(channel => channel, _ => new Matrix(rows, bins));
            densities[group] = Summarize(groups[group], samples);
            foreach (var (bin, count) in samples.Values.SelectMany(sample => Correlations(sample).Index()))
            {
                Interlocked.Add(ref counts[bin], count);
            }
        });
        return (densities, [.. counts.Select(count => (double)count / Math.Max(1, counts.Sum()))]);
    }

    private static int[] Correlations(Matrix amplitudes)
    {
        var products = Gemm.Scatter(Standardizer.Fit(amplitudes).Apply(amplitudes));
        var counts = new int[HistogramBins];
        for (var i = 0; i < products.Rows; i++)
        {
            for (var j = 0; j < i; j++)
            {
                // A constant amplitude, which has no correlation, was standardised to zeros.
                if (products[i, i] > 0 && products[j, j] > 0)
                {
                    var correlation = products[i, j] / amplitudes.Rows;
                    counts[Math.Clamp((int)((correlation + 1) * HistogramBins / 2), 0, HistogramBins - 1)]++;
                }
            }
        }

        return counts;
    }

    private Densities Summarize(int[] group, Dictionary<int, Matrix> samples)
    {
        var size = channels * bins;
        var total = group.Length * segments;
        var seen = 0;
        var window = new float[windows.Shape.Size];
        var parts = new Matrix(channels, 2 * bins);
        var values = new float[size];
        var before = new float[size];
        var means = new float[size];
        var squares = new float[size];
        foreach (var index in group)
        {
            Workers.Cancellation.ThrowIfCancellationRequested();
            windows.Read(index, window);
            for (var segment = 0; segment < segments; segment++)
            {
                Array.Clear(parts.Data);
                var signal = new MatrixSpan(window.AsSpan(segment * hop), channels, length, windows.Shape.Samples);
                Gemm.Add(parts, signal, basis);
                TensorPrimitives.Multiply<float>(parts.Data, parts.Data, parts.Data);
                for (var channel = 0; channel < channels; channel++)
                {
                    var squared = parts.Row(channel);
                    TensorPrimitives.Add<float>(squared[..bins], squared[bins..], values.AsSpan(channel * bins, bins));
                }

                TensorPrimitives.Sqrt<float>(values, values);
                foreach (var (channel, sample) in samples)
                {
                    values.AsSpan(channel * bins, bins).CopyTo(sample.Row((int)((long)seen * sample.Rows / total)));
                }

                // Welford's update, on the amplitude's square root. It stays exact enough in single precision.
                TensorPrimitives.Sqrt<float>(values, values);
                TensorPrimitives.Subtract<float>(values, means, before);
                TensorPrimitives.MultiplyAdd(before, 1f / ++seen, means, means);
                TensorPrimitives.Subtract<float>(values, means, values);
                TensorPrimitives.MultiplyAdd<float>(before, values, squares, squares);
            }
        }

        TensorPrimitives.Divide(squares, Math.Max(1f, total - 1), squares);
        return new Densities(total, means, squares);
    }
}
