using EegMl.Core;

namespace EegMl.Features;

/// <summary>
/// Covariance matrices for a mean that artefacts cannot take over. One whose trace exceeds a cap is multiplied by
/// (cap / trace)², so the larger it is, the less it counts. At 100 times the usual amplitude it would outweigh 10,000.
/// </summary>
internal sealed class CappedCovariance : IPackKernel
{
    /// <summary>The cap, in median traces. Twice the usual amplitude is still ordinary EEG.</summary>
    private const float Medians = 4;

    private readonly CovarianceEstimator estimator;
    private readonly float[] caps;

    public CappedCovariance(CovarianceEstimator estimator, WindowSet training)
    {
        this.estimator = estimator;
        var sample = estimator.Run(training.Spaced(TrainingSample.ForMedian));
        var rows = Enumerable.Range(0, sample.Rows);
        caps = [.. estimator.Bands.Select((_, band) =>
            Medians * TrainingSample.Median([.. rows.Select(row => Trace(row, band))]))];

        float Trace(int row, int band) => Enumerable.Range(0, estimator.Order)
            .Sum(i => sample[row, (band * Triangle.Size(estimator.Order)) + Triangle.Size(i) + i]);
    }

    public bool PerChannel => false;

    public int Results => estimator.Results;

    public void Compute<T>(Span<T> signal, Span<T> results)
        where T : unmanaged, IPack<T>
    {
        estimator.Compute(signal, results);
        var size = Triangle.Size(estimator.Order);
        for (var band = 0; band < caps.Length; band++)
        {
            var matrix = results.Slice(band * size, size);
            var cap = T.Of(caps[band]);
            var share = cap / T.Max(Triangle.Trace<T>(matrix, estimator.Order), cap);
            PackMath.Scale(matrix, share * share);
        }
    }
}
