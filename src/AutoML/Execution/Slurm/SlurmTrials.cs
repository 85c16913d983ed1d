namespace EegMl.AutoML;

/// <summary>Runs the trials of one search as job arrays. Each job reads the data for itself.</summary>
internal sealed class SlurmTrials(ExperimentSettings settings, RunFolder folder, int search, RunLog log)
    : ITrialRunner
{
    public bool IsInProcess => false;

    public int Lanes => settings.Jobs;

    public void Run(IReadOnlyList<PlannedTrial> trials, Action<int, Trial> ended) =>
        new SlurmArray(settings, folder, log).Run([.. trials.Select(TaskOf)], (index, answer) =>
            ended(index, answer.Trial ?? trials[index].Unscored(TrialStatus.Failed, answer.Problem)));

    private SlurmTask TaskOf(PlannedTrial trial) => new(
        Path.GetFullPath(folder.Experiment),
        Path.GetFullPath(folder.Path),
        new TrialTask(search, trial.Pipeline.FullText, trial.Rivals, trial.TrainingTime, trial.Channels));
}
