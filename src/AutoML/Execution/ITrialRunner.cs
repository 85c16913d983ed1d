using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>Where trials run.</summary>
internal interface ITrialRunner
{
    /// <summary>How many trials it runs side by side.</summary>
    int Width { get; }

    /// <summary>Hands over each trial as it ends. It stops at <see cref="Workers.Cancellation"/>.</summary>
    void Run(IReadOnlyList<PlannedTrial> trials, Action<Trial> ended);
}
