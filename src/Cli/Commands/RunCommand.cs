using System.CommandLine;
using System.Diagnostics;
using EegMl.AutoML;
using EegMl.Networks;
using Microsoft.ML;

namespace EegMl.Cli;

internal static class RunCommand
{
    public static Command Create()
    {
        var command = new Command("run", "Search for the best pipeline, score it on held-out data, and save it.\nExample: eegml run study.csv --test session=3 --time 3m --out runs/id");
        var options = new SettingOptions(command);
        command.SetAction(parsed => Execute(options.Read(parsed)));
        return command;
    }

    public static int Execute(ExperimentSettings settings)
    {
        using var interrupt = new Interrupt();
        if (settings.IsStudy)
        {
            return StudyText.Print(ProgressDisplay.Show(settings.Time, progress => Prepare(settings).RunStudy(progress, interrupt.Token)));
        }

        var result = ProgressDisplay.Show(settings.TimeLimit, progress => Prepare(settings).Run(progress, interrupt.Token));
        ResultText.Print(result, new RunFolder(settings.Out!));
        return result.Interrupted ? ExitCodes.Failed : ExitCodes.Done;
    }

    /// <summary>The experiment with every network on offer, its clock started with the process, and the runtime held to its memory.</summary>
    public static Experiment Prepare(ExperimentSettings settings)
    {
        if (settings.MemoryBytes is { } bytes)
        {
            // The rest is for the runtime itself and the native libraries.
            AppContext.SetData("GCHeapHardLimit", (ulong)(bytes - (200 << 20)));
            GC.RefreshMemoryLimit();
        }

        using var process = Process.GetCurrentProcess();
        return new MLContext().Eeg().CreateExperiment(settings).WithNetworks(NetworkCatalog.All) with { Spent = DateTime.Now - process.StartTime };
    }
}
