using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.AutoML;

/// <summary>One trial of a search.</summary>
internal sealed record TrialTask(int Search, int Number, string Pipeline, IReadOnlyList<Trial> Rivals, TimeSpan? NetworkBudget);

/// <summary>What a job leaves behind: the trial that it ran, or why its input could not be used.</summary>
internal sealed record SlurmAnswer(Trial? Trial = null, string? Problem = null);

/// <summary>The work of one job, as a file in the shared folder: one trial of a run or, without a trial, the whole run.</summary>
/// <param name="Experiment">The experiment file.</param>
/// <param name="Run">The run folder.</param>
/// <param name="Trial">The trial.</param>
internal sealed record SlurmTask(string Experiment, string Run, TrialTask? Trial = null)
{
    public int FormatVersion { get; init; } = RunFolder.FormatVersion;

    public static string AnswerFile(string taskFile) => Path.ChangeExtension(taskFile, ".answer.json");

    /// <summary>Does the work of a task file, on the node.</summary>
    public static void Work(string taskFile, IReadOnlyList<Network> networks, CancellationToken cancellation)
    {
        var task = RunJson.Read<SlurmTask>(taskFile);
        SlurmAnswer answer;
        try
        {
            var settings = ExperimentFile.Read(task.Experiment);
            answer = task.Execute(settings with { Out = task.Run, Executor = Executor.Local, Resume = true, Threads = settings.Threads ?? 1 },
                new StageCatalog(networks), cancellation);
        }
        catch (BadInputException error)
        {
            answer = new SlurmAnswer(Problem: error.Message);
        }

        // A job that Slurm ends early leaves no answer, and so is tried again.
        cancellation.ThrowIfCancellationRequested();
        RunJson.Write(AnswerFile(taskFile), answer);
    }

    private SlurmAnswer Execute(ExperimentSettings settings, StageCatalog catalog, CancellationToken cancellation)
    {
        if (Trial is null)
        {
            new Experiment(settings, catalog).Run(null, cancellation);
            return new SlurmAnswer();
        }

        using var limits = Workers.Use(settings.Threads ?? 1, cancellation);
        using var plan = new RunPlan(settings, catalog, _ => { });
        RunInputs.Of(plan.Corpus).CheckSameAs(new RunFolder(Run));
        var fitter = plan.Fitter(Trial.Search);
        var evaluator = new TrialEvaluator(fitter, plan.Objective(fitter), catalog, Console.Error.WriteLine);
        return new SlurmAnswer(evaluator.Run(Trial.Number, Pipeline.Parse(Trial.Pipeline, catalog), Trial.Rivals, Trial.NetworkBudget));
    }
}
