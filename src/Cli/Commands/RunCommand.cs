using System.CommandLine;

namespace EegMl.Cli;

internal static class RunCommand
{
    public static Command Create()
    {
        var command = CommandHelp.Create(
            "run", "Search for the best pipeline, score it on held-out data, and save it.", "study.csv --test session=3 --time 3m --out runs/id");
        var options = new SettingOptions(command);
        command.SetAction(parsed => Runs.Execute(options.Read(parsed)));
        return command;
    }
}
