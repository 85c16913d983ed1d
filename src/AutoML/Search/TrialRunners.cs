using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>A trial that is about to run.</summary>
/// <param name="Number">Its number.</param>
/// <param name="Pipeline">What it tries.</param>
/// <param name="Rivals">The trials against which it may be stopped early.</param>
/// <param name="NetworkBudget">The time for training a network.</param>
internal sealed record PlannedTrial(int Number, Pipeline Pipeline, IReadOnlyList<Trial> Rivals, TimeSpan? NetworkBudget)
{
    public Trial Unfinished(TrialStatus status, string? note) =>
        new() { Number = Number, Pipeline = Pipeline.ToString(), Status = status, Note = note, Members = [new Member(Pipeline.FullText, 1)] };
}

/// <summary>Where trials run.</summary>
internal interface ITrialRunner
{
    /// <summary>How many trials it runs side by side.</summary>
    int Width { get; }

    /// <summary>Hands over each trial as it ends. It stops at <see cref="Workers.Cancellation"/>.</summary>
    void Run(IReadOnlyList<PlannedTrial> trials, Action<Trial> ended);
}

/// <summary>Runs trials in this process, one at a time, each on all threads.</summary>
internal sealed class LocalTrials(Evaluator evaluator) : ITrialRunner
{
    public int Width => 1;

    public void Run(IReadOnlyList<PlannedTrial> trials, Action<Trial> ended)
    {
        foreach (var trial in trials)
        {
            ended(evaluator.Run(trial.Number, trial.Pipeline, trial.Rivals, trial.NetworkBudget));
        }
    }
}
