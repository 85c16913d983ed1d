using System.CommandLine;
using System.Globalization;
using EegMl.Cli;
using EegMl.Onnx;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Telemetry.TurnOff();

var root = new RootCommand("From a folder of EEG to an honest leaderboard and a model that ships.");
foreach (var command in Commands.All())
{
    root.Subcommands.Add(command);
}

HelpPage.Install(root);
return ExitCodes.Run(root, args);
