using System.Globalization;
using EegMl.Cli;
using EegMl.Onnx;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Telemetry.TurnOff();

return CompilationProfile.Around(args, () => ExitCodes.Run(Commands.Root(), args));
