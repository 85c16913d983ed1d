using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>Where trials run.</summary>
internal interface ITrialRunner
{
    /// <summary>
    /// Whether trials run on the caller's threads. Otherwise it takes one batch at a time, of any size.
    /// </summary>
    bool IsInProcess { get; }

    /// <summary>How many trials can run side by side, on one core each.</summary>
    int Lanes { get; }

    /// <summary>
    /// Hands over each trial, with its index, as it ends. It stops at <see cref="Workers.Cancellation"/>.
    /// </summary>
    void Run(IReadOnlyList<PlannedTrial> trials, Action<int, Trial> ended);
}
