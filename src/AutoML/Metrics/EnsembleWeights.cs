namespace EegMl.AutoML;

/// <summary>
/// How much say each of some diverse trials gets. A few dozen people cannot rank pipelines, so all start equal, and
/// one loses weight only as far as it is behind the best by more than the spread over people explains.
/// </summary>
internal static class EnsembleWeights
{
    // A trial this many standard errors behind loses half of what it can lose.
    private const double HalfwayErrors = 3;

    // What even a trial that is clearly behind keeps: validation does not see every change that the test will bring.
    private const double LeastTrust = 0.25;

    // A lighter member changes next to no answer, and still has to be computed.
    private const double LeastShareOfHeaviest = 0.15;

    /// <summary>
    /// For each trial, √(its information) × (¼ + ¾ / (1 + (z / 3)²)), where z is the standard errors that it is behind
    /// the best. The heaviest gets 1, and one that is too light gets 0.
    /// </summary>
    public static double[] Of(IReadOnlyList<UnitLosses> trials)
    {
        var best = trials.MinBy(trial => trial.Loss)!;
        var weights = trials.Select(trial =>
        {
            var trust = 1 / (1 + Math.Pow(trial.Behind(best) / HalfwayErrors, 2));
            return Math.Sqrt(trial.Information) * double.Lerp(LeastTrust, 1, trust);
        }).ToList();
        var heaviest = weights.Max();
        return heaviest > 0
            ? [.. weights.Select(weight => weight >= LeastShareOfHeaviest * heaviest ? weight / heaviest : 0)]
            : [.. trials.Select(trial => trial == best ? 1 : 0)];
    }
}
