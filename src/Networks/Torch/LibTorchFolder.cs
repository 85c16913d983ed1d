using System.Runtime.InteropServices;

namespace EegMl.Networks;

/// <summary>
/// A libtorch that the user has brought, such as CUDA's. A process can hold only one, so it is named by an environment
/// variable and not by the settings of a run.
/// </summary>
internal sealed class LibTorchFolder(string path)
{
    private const string Variable = "EEGML_LIBTORCH";
    private const string FileName = "libtorch.so";

    // TorchSharp's native library is compiled against this one.
    private const string Version = "2.10.0";
    private const string Advice = $"Set {Variable} to the folder of libtorch {Version} for Linux, or unset it.";

    public static LibTorchFolder? Named =>
        Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } path ? new(Path.GetFullPath(path)) : null;

    /// <summary>Loads it, or says why not.</summary>
    public string? Load()
    {
        if (!OperatingSystem.IsLinux())
        {
            return $"{Variable} works on Linux only. Unset it, and build with the libtorch package that you need.";
        }

        string[] places = [path, Path.Combine(path, "lib")];
        if (Array.Find(places, place => File.Exists(Path.Combine(place, FileName))) is not { } libraries)
        {
            return $"{path} has no {FileName}. {Advice}";
        }

        try
        {
            // PyTorch's archives state their version as 2.10.0+cu128. Another may load, and crash at a missing symbol.
            var stated = Path.Combine(libraries, "..", "build-version");
            if (File.Exists(stated) && File.ReadAllText(stated).Trim().Split('+')[0] is var version and not Version)
            {
                return $"{path} holds libtorch {version}. {Advice}";
            }

            var library = Path.Combine(libraries, FileName);
            NativeLibrary.Load(library);
            TorchCpuAlias.Load(library);
            return null;
        }
        catch (Exception error) when (
            error is DllNotFoundException or BadImageFormatException or IOException or UnauthorizedAccessException)
        {
            // The system's own reason is the last line.
            var cause = error.Message.Trim().Split('\n')[^1].TrimEnd('.');
            return $"The libtorch in {path} cannot load: {cause}. {Advice}";
        }
    }
}
