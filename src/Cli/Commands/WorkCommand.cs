using System.CommandLine;
using EegMl.AutoML;
using EegMl.Networks;

namespace EegMl.Cli;

internal static class WorkCommand
{
    public static Command Create()
    {
        var task = new Argument<string>("TASK") { Description = "A task file that --executor slurm wrote." };
        var command = new Command("work", "Do one task of a Slurm job array.") { task };
        command.Hidden = true;
        command.SetAction(parsed =>
        {
            using var interrupt = new Interrupt();
            SlurmWorker.Work(parsed.GetRequiredValue(task), NetworkCatalog.All, interrupt.Token);
        });
        return command;
    }
}
