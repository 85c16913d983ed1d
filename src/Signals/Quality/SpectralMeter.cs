using System.Numerics.Tensors;
using EegMl.Core;
using MathNet.Numerics.Distributions;

namespace EegMl.Signals;

/// <summary>
/// Summarises raw windows of one shape from their spectra: Hann segments of 1 s that overlap by half, from 2 to 45 Hz
/// and at both mains frequencies. Saved models hold limits on what it gives, so its results must stay as they are.
/// Thread-safe.
/// </summary>
internal sealed class SpectralMeter
{
    /// <summary>A larger cap is judged by this many of its channels, evenly picked, to keep the cost fixed.</summary>
    private const int MostChannels = 16;
    private const int LeastBins = 4;
    private const double HumReachHz = 2;

    /// <summary>Anti-alias filters and resampling shape the spectrum above this share of the rate.</summary>
    private const double HighestShareOfRate = 0.4;

    /// <summary>
    /// Neighbouring bins and segments are correlated, which raises the coupling of independent noise.
    /// </summary>
    private const double ChanceCoupling = 1.8;

    // Floors under what goes into a logarithm.
    private const double LeastPower = 1e-9;
    private const double LeastSpread = 0.05;
    private const double LeastSquaredCosine = 1e-3;

    private static readonly double[] BandEdgesHz = [2, 4, 8, 13, 20, 30, 45];
    private static readonly double[] MainsHz = [50, 60];

    private readonly int samples;
    private readonly int[] channels;
    private readonly int segment;
    private readonly int segments;

    // The frequencies of the EEG band come first, then those around the mains.
    private readonly double[] binsHz;
    private readonly int eegBins;
    private readonly int[][] bands;
    private readonly int[][] humBins;
    private readonly Matrix basis;

    private SpectralMeter(WindowShape shape, int segment, double[] eegHz, double[] humHz)
    {
        samples = shape.Samples;
        Seconds = shape.Seconds;
        var count = Math.Min(shape.Channels.Count, MostChannels);
        channels = [.. Enumerable.Range(0, count).Select(i => i * (shape.Channels.Count - 1) / Math.Max(1, count - 1))];
        this.segment = segment;
        segments = ((samples - 1 - segment) / (segment / 2)) + 1;
        binsHz = [.. eegHz, .. humHz];
        eegBins = eegHz.Length;
        bands = [.. BandEdgesHz.Zip(BandEdgesHz[1..], (low, high) => Bins(hz => hz >= low && hz < high))
            .Where(bins => bins.Length > 0)];
        humBins = Array.ConvertAll(MainsHz, mains => Bins(hz => Math.Abs(hz - mains) <= HumReachHz));
        basis = Basis(binsHz, segment, shape.RateHz);

        int[] Bins(Func<double, bool> holds) =>
            [.. Enumerable.Range(0, binsHz.Length).Where(bin => holds(binsHz[bin]))];
    }

    /// <summary>The length of <see cref="SpectralSummary.Descriptors"/>.</summary>
    public int DescriptorCount => bands.Length + 2;

    /// <summary>The length of what it measures.</summary>
    public double Seconds { get; }

    /// <summary>The channels that it looks at.</summary>
    public int ChannelCount => channels.Length;

    /// <summary>
    /// The coupling that independent noise stays under in 999 windows of 1,000: a scaled χ² quantile.
    /// </summary>
    public double NoiseCoupling => Pairs == 0 ? 0 : ChanceCoupling * ChiSquared.InvCDF(Pairs, 0.999) / Pairs;

    private int Pairs => channels.Length * (channels.Length - 1) / 2;

    /// <summary>Null where windows are too short or too slowly sampled to have a spectrum worth the name.</summary>
    public static SpectralMeter? For(WindowShape shape)
    {
        var segment = (int)Math.Min(Math.Round(shape.RateHz), shape.Samples - 1);

        // The first two bins hold what the Hann window lets in of drift.
        var all = Enumerable.Range(2, Math.Max(0, (segment / 2) - 2)).Select(k => k * shape.RateHz / segment).ToList();
        var highestHz = Math.Min(BandEdgesHz[^1], HighestShareOfRate * shape.RateHz);
        double[] eegHz = [.. all.Where(hz => hz >= BandEdgesHz[0] && hz < highestHz)];
        double[] humHz = [.. all.Where(hz => MainsHz.Any(mains => Math.Abs(hz - mains) <= HumReachHz))];
        return eegHz.Length < LeastBins ? null : new SpectralMeter(shape, segment, eegHz, humHz);
    }

    /// <summary>Takes microvolts, channel after channel.</summary>
    public SpectralSummary Measure(ReadOnlySpan<float> window)
    {
        var spectra = Gemm.MultiplyTransposed(Segments(window), basis);
        var powers = Powers(spectra);
        var levels = Array.ConvertAll(powers, own => own[..eegBins].Sum());
        var hum = powers.Zip(levels, (own, level) =>
            humBins.Max(bins => bins.Sum(bin => own[bin])) / (level + LeastPower));
        var logs = Array.ConvertAll(
            powers, own => Array.ConvertAll(bands, bins => Math.Log(bins.Sum(bin => own[bin]) + LeastPower)));
        var shapes = Array.ConvertAll(logs, Centred);
        var squaredCosine = SquaredCosine(spectra);
        return new SpectralSummary
        {
            HumRatio = LowerMedian(hum),
            Microvolts = Math.Sqrt(LowerMedian(levels)),
            NearestChannel = NearestChannel(spectra),
            Coupling = 2 * segments * eegBins * squaredCosine,
            Diversity = segments * bands.Select((_, band) => Variance(shapes, band)).Average(),
            Descriptors =
            [
                .. bands.Select((_, band) => (float)logs.Average(own => own[band])),
                (float)Math.Log(bands.Select((_, band) => Math.Sqrt(Variance(logs, band))).Average() + LeastSpread),
                (float)Math.Log((2 * squaredCosine) + LeastSquaredCosine),
            ],
        };
    }

    /// <summary>
    /// A row of cosines and a row of sines for each frequency, scaled so that squares are µV² of the signal.
    /// </summary>
    private static Matrix Basis(double[] binsHz, int segment, double rateHz)
    {
        // A Hann window has a mean square of 3/8, and a difference has the gain 2 sin(πf / rate).
        var scale = Math.Sqrt(2 / 0.375) / segment;
        var basis = new Matrix(2 * binsHz.Length, segment);
        foreach (var (bin, hz) in binsHz.Index())
        {
            var gain = scale / (2 * double.SinPi(hz / rateHz));
            for (var i = 0; i < segment; i++)
            {
                var (sin, cos) = double.SinCosPi(2 * hz * i / rateHz);
                var taper = gain * (0.5 - (0.5 * double.CosPi(2.0 * i / segment)));
                basis[2 * bin, i] = (float)(taper * cos);
                basis[(2 * bin) + 1, i] = (float)(taper * sin);
            }
        }

        return basis;
    }

    private static double LowerMedian(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted[(sorted.Count - 1) / 2];
    }

    private static double[] Centred(double[] values)
    {
        var mean = values.Average();
        return Array.ConvertAll(values, value => value - mean);
    }

    private static double Variance(double[][] rows, int column) =>
        Centred(Array.ConvertAll(rows, row => row[column])).Average(value => value * value);

    /// <summary>
    /// Each channel's segments, as differences of neighbouring samples, in which offset and drift cannot leak.
    /// </summary>
    private Matrix Segments(ReadOnlySpan<float> window)
    {
        var rows = Matrix.Uninitialized(channels.Length * segments, segment);
        for (var row = 0; row < rows.Rows; row++)
        {
            var start = (channels[row / segments] * samples) + (row % segments * (segment / 2));
            TensorPrimitives.Subtract(window.Slice(start + 1, segment), window.Slice(start, segment), rows.Row(row));
        }

        return rows;
    }

    private double[][] Powers(Matrix spectra)
    {
        var powers = Array.ConvertAll(channels, _ => new double[binsHz.Length]);
        for (var row = 0; row < spectra.Rows; row++)
        {
            var own = powers[row / segments];
            for (var part = 0; part < spectra.Columns; part++)
            {
                own[part / 2] += (double)spectra[row, part] * spectra[row, part] / segments;
            }
        }

        return powers;
    }

    /// <summary>
    /// Each frequency is weighted by itself, so that blinks, which neighbours share, do not decide alone.
    /// </summary>
    private double NearestChannel(Matrix spectra)
    {
        var products = Products(spectra, (bin, _) => MathF.Sqrt((float)binsHz[bin]));
        var all = Enumerable.Range(0, channels.Length).ToList();
        return LowerMedian(all.Select(a => all.Where(b => b != a)
            .Select(b => 1 - (2.0 * products[a, b] / (products[a, a] + products[b, b] + LeastPower)))
            .Append(double.PositiveInfinity).Min()));
    }

    private double SquaredCosine(Matrix spectra)
    {
        var sums = Products(spectra, (_, size) => size > 0 ? 1 / size : 0);
        var cosines = from a in Enumerable.Range(0, channels.Length)
                      from b in Enumerable.Range(0, a)
                      select (double)sums[a, b] / (segments * eegBins);
        return cosines.Sum(cosine => cosine * cosine) / Math.Max(1, Pairs);
    }

    /// <summary>The real part of the channels' cross-spectra, summed over the EEG band.</summary>
    /// <param name="spectra">A row for each segment of each channel.</param>
    /// <param name="weight">The factor on a coefficient, from its bin and its magnitude.</param>
    private Matrix Products(Matrix spectra, Func<int, float, float> weight)
    {
        var weighted = Matrix.Uninitialized(spectra.Rows, 2 * eegBins);
        for (var row = 0; row < spectra.Rows; row++)
        {
            for (var bin = 0; bin < eegBins; bin++)
            {
                var real = spectra[row, 2 * bin];
                var imaginary = spectra[row, (2 * bin) + 1];
                var factor = weight(bin, MathF.Sqrt((real * real) + (imaginary * imaginary)));
                weighted[row, 2 * bin] = factor * real;
                weighted[row, (2 * bin) + 1] = factor * imaginary;
            }
        }

        return Gemm.Gram(new Matrix(channels.Length, segments * weighted.Columns, weighted.Data));
    }
}
