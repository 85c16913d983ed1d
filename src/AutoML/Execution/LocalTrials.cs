using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>Runs trials in this process.</summary>
internal sealed class LocalTrials(TrialEvaluator evaluator) : ITrialRunner
{
    public bool IsInProcess => true;

    public int Lanes => Workers.Threads;

    public void Run(IReadOnlyList<PlannedTrial> trials, Action<int, Trial> ended)
    {
        foreach (var (index, trial) in trials.Index())
        {
            ended(index, evaluator.Run(trial));
        }
    }
}
