namespace EegMl.Core;

/// <summary>What a search must know of a stage to plan with it.</summary>
internal sealed record StageTraits
{
    /// <summary>Those of a stage that is fitted in one go, and cheaply enough to do so in every fold.</summary>
    public static StageTraits Classical { get; } = new();

    /// <summary>The most validation folds that it can afford.</summary>
    public int MostFolds { get; init; } = int.MaxValue;

    /// <summary>
    /// Whether it trains in epochs, until validation stops improving or its time is up. A refit then costs as much as
    /// the trial did.
    /// </summary>
    public bool TrainsInEpochs { get; init; }

    /// <summary>Whether, as the last stage, it takes the windows themselves and no features.</summary>
    public bool ReadsSignal { get; init; }
}
