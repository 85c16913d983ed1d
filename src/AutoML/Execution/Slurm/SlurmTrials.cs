namespace EegMl.AutoML;

/// <summary>Runs the trials of one search as job arrays. Each job reads the data for itself.</summary>
internal sealed class SlurmTrials(ExperimentSettings settings, RunFolder folder, int search, Action<string> note) : ITrialRunner
{
    // Listed pipelines do not depend on one another's scores, so they all go in one array.
    public int Width => Math.Max(settings.Jobs, settings.Pipelines.Count);

    public void Run(IReadOnlyList<PlannedTrial> trials, Action<Trial> ended) => new SlurmArray(settings, folder, note).Run(
        [.. trials.Select(TaskOf)], (index, answer) => ended(answer.Trial ?? trials[index].Unfinished(TrialStatus.Failed, answer.Problem)));

    private SlurmTask TaskOf(PlannedTrial trial) => new(
        Path.GetFullPath(folder.Experiment),
        Path.GetFullPath(folder.Path),
        new TrialTask(search, trial.Number, trial.Pipeline.FullText, trial.Rivals, trial.NetworkBudget));
}
