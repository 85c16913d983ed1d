using EegMl.Core;

namespace EegMl.Signals;

/// <summary>
/// A filter that needs no signal beyond its window. It takes from the window the Slepian sequences of the stop bands,
/// which span all that a tone inside them can look like in so many samples (Slepian 1978). Some of the pass band goes
/// with them, about 4 Hz divided by the window's seconds at each edge, and more near the window's two ends.
/// </summary>
internal static class StopBandProjection
{
    /// <summary>The work grows with the cube of the length, and the model with its square.</summary>
    public const int MostSamples = 2048;

    /// <summary>
    /// Sequences with less of their energy in the stop bands stay. That leaves a tone there at about −120 dB.
    /// </summary>
    private const double LeastConcentration = 1e-12;

    /// <summary>Higher polynomials would reach into the pass band at the window's ends.</summary>
    private const int HighestDriftDegree = 8;

    /// <summary>The symmetric matrix that filters a window.</summary>
    /// <param name="stops">The stop bands. They may overlap.</param>
    /// <param name="driftHz">If given, polynomials that are slower than this go too.</param>
    /// <param name="rateHz">Samples in a second.</param>
    /// <param name="samples">Samples in a window.</param>
    public static Matrix Design(
        IReadOnlyList<(double LowHz, double HighHz)> stops, double? driftHz, double rateHz, int samples)
    {
        double[] lags = [.. Enumerable.Range(0, samples)
            .Select(lag => stops.Sum(band => UpTo(band.HighHz, lag) - UpTo(band.LowHz, lag)))];
        var degrees = driftHz is { } hz ? 1 + Math.Min(HighestDriftDegree, (int)(hz * samples / rateHz)) : 0;
        double[][] drifts = [.. Enumerable.Range(0, degrees).Select(degree => Chebyshev(degree, samples))];
        var concentration = new double[samples * samples];
        for (var cell = 0; cell < concentration.Length; cell++)
        {
            var (row, column) = Math.DivRem(cell, samples);
            concentration[cell] = lags[Math.Abs(row - column)]
                + (drifts.Sum(drift => drift[row] * drift[column]) / samples);
        }

        var eigen = SymmetricEigen.Of(concentration, samples);
        var first = eigen.Values.Count(value => value > LeastConcentration);
        if (first == samples)
        {
            throw new BadInputException(FormattableString.Invariant(
                $"Within a window of {samples / rateHz:0.##} s, the filter's stop bands leave no signal. ")
                + "Give a longer --window or --latency, or a wider pass band.");
        }

        float[] passed = Array.ConvertAll(eigen.Vectors[(first * samples)..], value => (float)value);
        return Gemm.Scatter(new Matrix(samples - first, samples, passed));

        // The ideal low-pass: sin(2π f · lag / rate) / (π · lag).
        double UpTo(double edgeHz, int lag) => Math.Clamp(2 * edgeHz / rateHz, 0, 1) is var share && lag == 0
            ? share
            : double.SinPi(share * lag) / (Math.PI * lag);
    }

    private static double[] Chebyshev(int degree, int samples) =>
        [.. Enumerable.Range(0, samples)
            .Select(i => Math.Cos(degree * Math.Acos(((2.0 * i) + 1 - samples) / samples)))];
}
