using MathNet.Numerics.Distributions;

namespace EegMl.AutoML;

/// <summary>How sure a difference is between two models' balanced accuracies on the same windows.</summary>
internal static class PairedLoss
{
    /// <summary>
    /// Half the width of its 95% interval, from the cluster-robust standard error. The loss is L = Σ wᵢdᵢ, where dᵢ is
    /// the difference in window i's hit and wᵢ = 1 / (classes × windows of its class). Over G people its variance is
    /// G / (G − 1) × Σ_g (Σ_{i in g} wᵢ(dᵢ − L))². With too few people the clusters are recordings, and then windows.
    /// </summary>
    public static double Margin(IReadOnlyList<TestPrediction> first, IReadOnlyList<TestPrediction> second)
    {
        var sizes = first.CountBy(own => own.Row.Class).ToDictionary();
        var windows = first.Zip(second, (one, other) =>
            (one.Row, Weight: 1.0 / sizes.Count / sizes[one.Row.Class], Gap: Hit(one) - Hit(other))).ToList();
        var loss = windows.Sum(window => window.Weight * window.Gap);
        Func<WindowRow, object>[] clusterings = [row => row.Source.Subject, row => row.Source, row => row];
        var cluster = clusterings.FirstOrDefault(
            key => windows.DistinctBy(window => key(window.Row)).Count() >= PairedTests.LeastPairs, clusterings[^1]);
        var sums = windows.GroupBy(window => cluster(window.Row))
            .Select(own => own.Sum(window => window.Weight * (window.Gap - loss)))
            .ToList();
        var degrees = sums.Count - 1;
        return degrees == 0
            ? 1
            : StudentT.InvCDF(0, 1, degrees, 0.975) * Math.Sqrt(sums.Sum(sum => sum * sum) * sums.Count / degrees);

        static int Hit(TestPrediction prediction) => prediction.Predicted == prediction.Row.Class ? 1 : 0;
    }
}
