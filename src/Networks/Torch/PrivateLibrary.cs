using System.Runtime.InteropServices;

namespace EegMl.Networks;

/// <summary>Loads a native library from its bytes, and leaves no file.</summary>
internal static class PrivateLibrary
{
    public static nint Load(string fileName, byte[] image)
    {
        // Only its owner can write to this folder, and a loaded library outlives its file.
        var own = Directory.CreateTempSubdirectory("eegml-torch-");
        try
        {
            var copy = Path.Combine(own.FullName, fileName);
            File.WriteAllBytes(copy, image);
            return NativeLibrary.Load(copy);
        }
        finally
        {
            own.Delete(recursive: true);
        }
    }
}
