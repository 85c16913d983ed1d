namespace EegMl.AutoML;

/// <summary>A one-way repeated-measures analysis of variance of test scores, without a correction for sphericity.</summary>
/// <param name="Factor">What was varied.</param>
/// <param name="Unit">What was measured at every level: <c>people</c>, <c>folds</c> or <c>recordings</c>.</param>
/// <param name="Units">How many there were.</param>
/// <param name="F">The statistic.</param>
/// <param name="Degrees">The degrees of freedom of the factor.</param>
/// <param name="ErrorDegrees">The degrees of freedom of the error.</param>
/// <param name="P">The p-value.</param>
/// <param name="Pairs">Each pair of levels.</param>
public sealed record Anova(string Factor, string Unit, int Units, double F, int Degrees, int ErrorDegrees, double P, IReadOnlyList<LevelPair> Pairs)
{
    /// <summary>The finding in words.</summary>
    internal string Sentence => $"{Factor}: {(P < PairedTests.Level ? "a clear difference" : "no clear difference")} "
        + FormattableString.Invariant($"(repeated-measures ANOVA over {Units} {Unit}, F({Degrees}, {ErrorDegrees}) = {F:G3}, {PairedTests.Format(P)}).");
}

/// <summary>A paired t-test of two levels.</summary>
/// <param name="First">One level.</param>
/// <param name="Second">The other.</param>
/// <param name="Difference">The first's mean score less the second's.</param>
/// <param name="P">The p-value, with Bonferroni's correction.</param>
public sealed record LevelPair(string First, string Second, double Difference, double P);
