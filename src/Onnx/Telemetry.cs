using System.Runtime.InteropServices;
using Microsoft.ML.OnnxRuntime;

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

        return Environment.GetEnvironmentVariable(Variable) is null or "1" && DisableEvents();
    });

    /// <summary>Call before anything loads ONNX Runtime. A value that the user has set stands.</summary>
    public static void TurnOff() => _ = Off.Value;

    /// <summary>
    /// The Windows build reads no variable. This call is its switch, and has no effect on other systems.
    /// </summary>
    private static bool DisableEvents()
    {
        try
        {
            OrtEnv.Instance().DisableTelemetryEvents();
            return true;
        }
        catch (Exception error) when (error is TypeInitializationException or DllNotFoundException)
        {
            // A runtime that cannot load sends nothing. Whatever needs it reports the cause.
            return false;
        }
    }

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetEnv(string name, string value, int overwrite);
}
