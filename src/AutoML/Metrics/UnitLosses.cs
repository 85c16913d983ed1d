namespace EegMl.AutoML;

/// <summary>
/// A trial's calibrated validation loss, as the sum of what each person, session or recording adds to it.
/// </summary>
internal sealed class UnitLosses
{
    private readonly double[] losses;

    // The share of the loss that each unit's windows weigh.
    private readonly double[] shares;

    /// <param name="folds">The trial's scores, with their <see cref="FoldScores.Units"/>.</param>
    public UnitLosses(IReadOnlyList<FoldScores> folds)
    {
        (Loss, Scale) = Calibration.Fit(folds);
        var windows = folds.SelectMany(fold => fold.Units).Zip(Calibration.WindowLosses(folds, Scale));
        var units = windows.GroupBy(window => window.First, window => window.Second).OrderBy(unit => unit.Key).ToList();
        losses = [.. units.Select(unit => unit.Sum(window => window.Share * window.Loss))];
        shares = [.. units.Select(unit => unit.Sum(window => window.Share))];
        Information = Math.Max(0, Math.Log(folds[0].Scores.Columns) - Loss);
    }

    public double Loss { get; }

    /// <summary>The factor on the logits that calibrates them.</summary>
    public double Scale { get; }

    /// <summary>How many nats better than guessing it is.</summary>
    public double Information { get; }

    /// <summary>
    /// By how many standard errors this is worse than another trial on the same windows. The error is the
    /// cluster-robust one: √(n / (n − 1) · Σ (dᵢ − sᵢ·d)²), where unit i has the share sᵢ and adds dᵢ to the difference
    /// d.
    /// </summary>
    public double Behind(UnitLosses other)
    {
        var gaps = losses.Zip(other.losses, (own, theirs) => own - theirs).ToList();
        var gap = gaps.Sum();
        var squares = gaps.Zip(shares, (own, share) => Math.Pow(own - (share * gap), 2)).Sum();
        return gaps.Count < 2 ? 0 : gap / Math.Max(1e-9, Math.Sqrt(squares * gaps.Count / (gaps.Count - 1)));
    }
}
