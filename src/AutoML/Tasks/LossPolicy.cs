namespace EegMl.AutoML;

/// <summary>
/// Which differences in validation loss matter. The figures suit log-loss in nats; an objective with another loss
/// scales it to match, or has a policy of its own.
/// </summary>
internal sealed record LossPolicy
{
    /// <summary>Later folds rarely make up for a first fold that is this many times as bad as the best.</summary>
    public double HopelessRatio { get; init; } = 1.6;

    /// <summary>The same for a network's epoch, against the worst of the other networks at that epoch.</summary>
    public double HopelessEpochRatio { get; init; } = 1.25;

    /// <summary>Added to both limits, since a ratio of two losses near zero is noise.</summary>
    public double HopelessMargin { get; init; } = 0.1;

    /// <summary>A search whose loss falls by a smaller share than this is only fitting its validation data.</summary>
    public double RealGain { get; init; } = 0.02;

    /// <summary>About how much the loss of single windows varies.</summary>
    public double WindowDeviation { get; init; } = 1;

    public bool IsHopeless(double firstFoldLoss, double best) =>
        firstFoldLoss > (HopelessRatio * best) + HopelessMargin;

    public bool IsHopelessEpoch(double loss, double worstOther) =>
        loss > (HopelessEpochRatio * worstOther) + HopelessMargin;

    /// <summary>About the standard error of a difference in loss over so many windows.</summary>
    public double StandardError(int windows) => WindowDeviation / Math.Sqrt(windows);
}
