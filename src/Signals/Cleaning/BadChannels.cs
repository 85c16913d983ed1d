using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.Signals;

/// <summary>
/// The correlation test of the PREP pipeline (Bigdely-Shamlo et al. 2015). The skull blurs every source over several
/// electrodes, so a channel that resembles no other does not record the brain.
/// </summary>
internal static class BadChannels
{
    private const float LeastCorrelation = 0.4f;
    private const double Quantile = 0.98;

    // The upper transition then runs from 40 to 50 Hz, and ends where the hum begins.
    private const double LowHz = 1, HighHz = 40, StopHz = 50;

    /// <summary>For each channel, the share of whole seconds in which it is unlike the others.</summary>
    public static double[] UncorrelatedShares(Recording recording)
    {
        var filtered = BandPassed(recording);
        var channels = recording.Channels.Count;
        var samples = (int)Math.Max(2, Math.Round(recording.RateHz));
        var seconds = new WindowPlan(samples, samples).Cut(filtered);
        var window = new Matrix(channels, samples);
        var correlations = new float[channels - 1];
        var counts = new int[channels];
        foreach (var second in seconds)
        {
            Workers.Cancellation.ThrowIfCancellationRequested();
            Windowing.CopyWithMargin(filtered, second.Start, samples, 0, window.Data);
            for (var channel = 0; channel < channels; channel++)
            {
                var row = window.Row(channel);
                TensorPrimitives.Subtract(row, TensorPrimitives.Sum(row) / samples, row);
                TensorPrimitives.Divide(row, Math.Max(TensorPrimitives.Norm(row), 1e-12f), row);
            }

            for (var channel = 0; channel < channels; channel++)
            {
                counts[channel] += ResemblesOthers(window, channel, correlations) ? 0 : 1;
            }
        }

        return Array.ConvertAll(counts, count => count / Math.Max(1.0, seconds.Count));
    }

    /// <summary>Drift and hum reach a dead electrode too, and would make it look like the rest.</summary>
    private static Recording BandPassed(Recording recording)
    {
        // At a rate too low for an edge and its transition, that edge is left out.
        var filter = FirDesign.Pass(
            recording.RateHz > 4 * LowHz ? LowHz : null,
            recording.RateHz > 2 * StopHz ? HighHz : null,
            recording.RateHz);
        if (recording.IsOnDisk)
        {
            var pieces = PiecewiseFilter.Apply(recording, [.. recording.LiveStretches()], new OverlapSave(filter));
            return recording with { Samples = pieces };
        }

        var filtered = recording.Samples.Select(samples => new float[samples.Length]).ToArray();
        var tasks =
            from stretch in recording.LiveStretches()
            from channel in Enumerable.Range(0, filtered.Length)
            let source = recording.Samples[channel].AsMemory(stretch.Start, stretch.Length)
            select new FilterTask(source, 0, filtered[channel].AsMemory(stretch.Start, stretch.Length));
        new OverlapSave(filter).Run([.. tasks]);
        return recording with { Samples = filtered };
    }

    private static bool ResemblesOthers(Matrix window, int channel, float[] correlations)
    {
        // The quantile of Hazen (R5) lies between two ranks. Once the lower is known to pass, the remaining products
        // can be spared.
        var rank = Math.Min((Quantile * correlations.Length) - 0.5, correlations.Length - 1);
        var lower = (int)rank;
        var passed = 0;
        for (var i = 0; i < correlations.Length; i++)
        {
            correlations[i] = Math.Abs(
                TensorPrimitives.Dot(window.Row(channel), window.Row((channel + 1 + i) % window.Rows)));
            if (correlations[i] >= LeastCorrelation && ++passed == correlations.Length - lower)
            {
                return true;
            }
        }

        Array.Sort(correlations);
        var upper = Math.Min(lower + 1, correlations.Length - 1);
        return double.Lerp(correlations[lower], correlations[upper], rank - lower) >= LeastCorrelation;
    }
}
