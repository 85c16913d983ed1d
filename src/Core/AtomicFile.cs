using System.Text;

namespace EegMl.Core;

/// <summary>Writes a file so that a reader sees the old content or the new, never a part.</summary>
internal static class AtomicFile
{
    /// <summary>The ending of a file that is still being written. Only a killed process leaves one.</summary>
    public const string PartialSuffix = ".eegml-partial";

    public static void WriteText(string path, string text) => WriteBytes(path, Encoding.UTF8.GetBytes(text));

    public static void WriteBytes(string path, byte[] bytes) => Write(path, stream => stream.Write(bytes));

    public static void Write(string path, Action<Stream> write, bool ownerOnly = false)
    {
        var full = Target(path);
        var partial = $"{full}.{Guid.NewGuid():N}{PartialSuffix}";
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite };
        if (ownerOnly && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(full) ?? full);
            using (var stream = new FileStream(partial, options))
            {
                write(stream);
            }

            using (var handle = File.OpenHandle(partial, FileMode.Open, FileAccess.ReadWrite))
            {
                RandomAccess.FlushToDisk(handle);
            }

            File.Move(partial, full, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"{path} could not be written: {error.Message.Replace(partial, full, StringComparison.Ordinal)}",
                error);
        }
        finally
        {
            if (File.Exists(partial))
            {
                File.Delete(partial);
            }
        }
    }

    /// <summary>
    /// The file that is replaced. Renaming onto a link or a device would replace the link or the device itself.
    /// </summary>
    public static string Target(string path)
    {
        var file = new FileInfo(path);
        var full = file.LinkTarget is null || IsDevice(file)
            ? file.FullName
            : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        return IsDevice(new FileInfo(full))
            ? throw new BadInputException($"{path} is a device, and EegMl writes only files. Name a file.")
            : full;

        static bool IsDevice(FileInfo candidate) => candidate.DirectoryName is "/dev" or "/dev/fd";
    }
}
