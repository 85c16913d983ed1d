namespace EegMl.AutoML;

/// <summary>Runs trials in this process, one at a time, each on all threads.</summary>
internal sealed class LocalTrials(TrialEvaluator evaluator) : ITrialRunner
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
