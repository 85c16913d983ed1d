namespace EegMl.AutoML;

/// <summary>A <see cref="PlannedTrial"/> of one search, as a job reads it.</summary>
internal sealed record TrialTask(
    int Search, string Pipeline, IReadOnlyList<Trial> Rivals, TimeSpan? TrainingTime, IReadOnlyList<string>? Channels);

/// <summary>What a job leaves behind: the trial that it ran, or why its input could not be used.</summary>
internal sealed record SlurmAnswer(Trial? Trial = null, string? Problem = null);

/// <summary>The work of one job, as a file in the shared folder.</summary>
/// <param name="Experiment">The experiment file.</param>
/// <param name="Run">The run folder.</param>
/// <param name="Trial">One trial of the run, or null for the whole run.</param>
internal sealed record SlurmTask(string Experiment, string Run, TrialTask? Trial = null)
{
    public int FormatVersion { get; init; } = RunFormat.Version;

    public static string AnswerFile(string taskFile) => Path.ChangeExtension(taskFile, ".answer.json");
}
