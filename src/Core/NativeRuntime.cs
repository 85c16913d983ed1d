namespace EegMl.Core;

/// <summary>What the native libraries need of the system.</summary>
internal static class NativeRuntime
{
    /// <summary>On Windows, a further sentence for the message that one of them cannot load. Elsewhere empty.</summary>
    public static string WindowsHint => OperatingSystem.IsWindows()
        ? " On Windows it needs the Microsoft Visual C++ Redistributable (x64)."
        : "";
}
