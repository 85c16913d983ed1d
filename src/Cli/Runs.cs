using System.Diagnostics;
using EegMl.AutoML;
using EegMl.Core;
using EegMl.Networks;
using EegMl.Reports;
using Microsoft.ML;

namespace EegMl.Cli;

/// <summary>How every command that runs an experiment starts and ends it.</summary>
internal static class Runs
{
    /// <summary>The part of <c>--memory</c> that is left to the runtime itself and the native libraries.</summary>
    private const long BytesOutsideHeap = 200 << 20;

    public static int Execute(ExperimentSettings settings)
    {
        using var interrupt = new Interrupt();
        if (settings.IsStudy)
        {
            return StudyText.Finish(
                ProgressDisplay.Show(settings.Time, progress => Prepare(settings).RunStudy(progress, interrupt.Token)),
                settings);
        }

        return Finish(
            ProgressDisplay.Show(settings.TimeLimit, progress => Prepare(settings).Run(progress, interrupt.Token)),
            settings);
    }

    /// <summary><c>runs/NAME</c>, or the next name that is free.</summary>
    public static string FreeFolder(string name) =>
        Enumerable.Range(1, int.MaxValue)
            .Select(number => Path.Combine("runs", number == 1 ? name : $"{name}-{number}"))
            .First(path => !Path.Exists(path));

    /// <summary>
    /// The settings with a default folder where they name none. That is always a new one: an earlier run must be named
    /// to be resumed or replaced.
    /// </summary>
    public static ExperimentSettings WithFolder(ExperimentSettings settings, string name)
    {
        if (settings.Out is not null)
        {
            return settings;
        }

        var usual = Path.Combine("runs", name);
        if (settings.Resume && Path.Exists(usual))
        {
            throw new BadInputException($"--resume needs to know which run is meant. Name it, as in --out {usual}.");
        }

        if (settings.Overwrite && Path.Exists(usual))
        {
            Terminal.Warning($"--overwrite replaces only a run that is named, as in --out {usual}. That one is kept.");
        }

        return settings with { Out = FreeFolder(name) };
    }

    /// <summary>Writes the report, prints the result, and returns the exit code.</summary>
    public static int Finish(RunResult result, ExperimentSettings settings)
    {
        WriteReport(settings.Out!, settings.Threads);
        ResultText.Print(result, new RunFolder(settings.Out!));
        return result.Interrupted ? ExitCodes.Failed : ExitCodes.Done;
    }

    /// <summary>Only warns where charts cannot be drawn, since the scores and the model are still of use.</summary>
    public static void WriteReport(string folder, int? threads)
    {
        using var limits = Workers.Use(threads ?? Workers.Threads, CancellationToken.None);
        try
        {
            Report.Write(folder);
        }
        catch (Exception error) when (error is TypeInitializationException or DllNotFoundException)
        {
            var cause = error.GetBaseException().Message.Split('\n')[0];
            Terminal.Warning($"There is no report, because the drawing library cannot load: {cause}");
        }
    }

    /// <summary>
    /// The experiment, with all networks available and with <c>--time</c> counted from the start of the process. This
    /// also limits the process's heap to <c>--memory</c>.
    /// </summary>
    public static Experiment Prepare(ExperimentSettings settings)
    {
        if (settings.MemoryBytes is { } bytes)
        {
            AppContext.SetData("GCHeapHardLimit", (ulong)(bytes - BytesOutsideHeap));
            GC.RefreshMemoryLimit();
        }

        using var process = Process.GetCurrentProcess();
        var experiment = new MLContext().Eeg().CreateExperiment(settings).WithNetworks(NetworkCatalog.All);
        return experiment with { Spent = DateTime.Now - process.StartTime };
    }
}
