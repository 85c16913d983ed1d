using System.Runtime.InteropServices;

namespace EegMl.Onnx;

/// <summary>ONNX Runtime reports its use to Microsoft unless told not to, and EEG is biometric data.</summary>
internal static partial class Telemetry
{
    private const string Variable = "ORT_DISABLE_TELEMETRY";

    private static readonly Lazy<bool> Off = new(() =>
    {
        // Outside Windows, .NET keeps a copy of the environment that native code never sees.
        if (!OperatingSystem.IsWindows())
        {
            return SetEnv(Variable, "1", overwrite: 0) == 0;
        }

        Environment.SetEnvironmentVariable(Variable, Environment.GetEnvironmentVariable(Variable) ?? "1");
        return true;
    });

    /// <summary>Call before anything loads ONNX Runtime. A value that the user has set stands.</summary>
    public static void TurnOff() => _ = Off.Value;

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetEnv(string name, string value, int overwrite);
}
