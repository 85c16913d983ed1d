using System.CommandLine;
using EegMl.AutoML;

namespace EegMl.Cli;

internal static class RunCommand
{
    public static Command Create()
    {
        var command = CommandHelp.Create(
            "run", "Search for the best pipeline, score it on held-out data, and save it.",
            "study.csv --test session=3 --time 3m --out runs/id");
        var options = new SettingOptions(command);
        options["out"].Description = "The run folder to write. Default: runs/ and the name of the data.";
        command.SetAction(parsed => Runs.Execute(WithFolder(options.Read(parsed))));
        return command;
    }

    private static ExperimentSettings WithFolder(ExperimentSettings settings)
    {
        if (settings is not { Out: null, Data: { } data })
        {
            return settings;
        }

        var name = Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(Path.GetFullPath(data)));
        return Runs.WithFolder(settings, name.Length > 0 ? name : "run");
    }
}
