using System.CommandLine;
using EegMl.Reports;

namespace EegMl.Cli;

internal static class ReportCommand
{
    public static Command Create()
    {
        var run = new Argument<string>("RUN") { Description = "The folder of a run, a comparison or a study." };
        var command = CommandHelp.Create(
            "report", "Write a run's report.html again. It needs only the run folder.", "runs/id", run);
        command.SetAction(parsed => Terminal.Result($"Wrote {Report.Write(parsed.GetRequiredValue(run))}"));
        return command;
    }
}
