using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.AutoML;

/// <summary>Does the work of one Slurm job, on its node.</summary>
internal static class SlurmWorker
{
    public static void Work(string taskFile, IReadOnlyList<Network> networks, CancellationToken cancellation)
    {
        var task = RunJson.Read<SlurmTask>(taskFile);
        SlurmAnswer answer;
        try
        {
            var stored = ExperimentFile.Read(task.Experiment);
            var settings = stored.OnThisMachine with { Out = task.Run, Resume = true, Threads = stored.Threads ?? 1 };
            answer = Execute(task, new RunSetup(settings, new StageCatalog(networks)), cancellation);
        }
        catch (BadInputException error)
        {
            answer = new SlurmAnswer(Problem: error.Message);
        }

        // A job that Slurm ends early leaves no answer, and so is tried again.
        cancellation.ThrowIfCancellationRequested();
        RunJson.Write(SlurmTask.AnswerFile(taskFile), answer);
    }

    private static SlurmAnswer Execute(SlurmTask task, RunSetup setup, CancellationToken cancellation)
    {
        if (task.Trial is not { } trial)
        {
            setup.Run(new TunedStrategy(), null, cancellation);
            return new SlurmAnswer();
        }

        using var limits = setup.UseThreads(cancellation);
        using var plan = new RunPlan(setup, _ => { });
        RunInputs.Of(plan.Corpus).CheckSameAs(setup.Folder);
        var planned = new PlannedTrial(Pipeline.Parse(trial.Pipeline, setup.Catalog))
        {
            Rivals = trial.Rivals,
            TrainingTime = trial.TrainingTime,
            Channels = trial.Channels,
        };
        var evaluator = new TrialEvaluator(plan.Fitter(trial.Search, setup.Folder), plan.Task, Console.Error.WriteLine);
        return new SlurmAnswer(evaluator.Run(planned));
    }
}
