using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace EegMl.Signals;

/// <summary>
/// A temporary file that only its owner can read. It goes when nothing refers to it any more, or with the process,
/// however that ends. Thread-safe.
/// </summary>
internal sealed class ScratchFile
{
    // On many Linux systems /tmp is memory. This folder is meant for large files.
    private const string LinuxFolder = "/var/tmp";

    // The collector does not know of the disk, so it is asked to close unused files after each so many new bytes.
    private const long BytesBetweenCollections = 256 << 20;

    private static long writtenSinceCollection;

    private readonly SafeFileHandle handle;

    /// <param name="bytes">Its length at first. It grows with what is written.</param>
    public ScratchFile(long bytes = 0)
    {
        if (Interlocked.Read(ref writtenSinceCollection) > BytesBetweenCollections)
        {
            Interlocked.Exchange(ref writtenSinceCollection, 0);
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        try
        {
            handle = Create();
            RandomAccess.SetLength(handle, bytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new NoRoomException(error);
        }
    }

    private static bool UsesLinuxFolder => OperatingSystem.IsLinux() && Directory.Exists(LinuxFolder)
        && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("TMPDIR"));

    /// <summary>Writes at an index that counts values, not bytes.</summary>
    public void Write<T>(long index, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(values);
        try
        {
            RandomAccess.Write(handle, bytes, index * Unsafe.SizeOf<T>());
        }
        catch (IOException error)
        {
            throw new NoRoomException(error);
        }

        Interlocked.Add(ref writtenSinceCollection, bytes.Length);
    }

    /// <summary>Reads from an index that counts values. What was never written is zero.</summary>
    public void Read<T>(long index, Span<T> values)
        where T : unmanaged
    {
        var offset = index * Unsafe.SizeOf<T>();
        var rest = MemoryMarshal.AsBytes(values);
        while (!rest.IsEmpty && RandomAccess.Read(handle, rest, offset) is > 0 and var count)
        {
            rest = rest[count..];
            offset += count;
        }

        rest.Clear();
    }

    public void Truncate(long bytes) => RandomAccess.SetLength(handle, bytes);

    /// <summary>Removes the file now.</summary>
    public void Close() => handle.Dispose();

    /// <summary>The content from its start. Disposing of the stream removes the file.</summary>
    public Stream ToStream() => new FileStream(handle, FileAccess.Read);

    private static SafeFileHandle Create()
    {
        try
        {
            return Create(UsesLinuxFolder ? LinuxFolder : Path.GetTempPath());
        }
        catch (Exception error) when (UsesLinuxFolder && error is IOException or UnauthorizedAccessException)
        {
            // Containers often have only the usual folder writable.
            return Create(Path.GetTempPath());
        }
    }

    private static SafeFileHandle Create(string parent)
    {
        var name = Path.Combine(parent, $"eegml-signal-{Guid.NewGuid():N}");
        if (OperatingSystem.IsWindows())
        {
            return File.OpenHandle(
                name, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, FileOptions.DeleteOnClose);
        }

        // In a private folder, nobody else can open the file in the moment before it loses its name.
        var folder = Directory.Exists(parent)
            ? Directory.CreateDirectory(name, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute)
            : throw new DirectoryNotFoundException($"{parent} does not exist.");
        try
        {
            return File.OpenHandle(Path.Combine(name, "samples"), FileMode.CreateNew, FileAccess.ReadWrite);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>The temporary folder is full or cannot be written, which is no fault of the recording.</summary>
    internal sealed class NoRoomException(Exception cause) : IOException(
        $"A long recording is kept in a temporary file, which could not be written ({cause.Message.TrimEnd('.')}). "
            + $"Make room, or name another folder in the variable {(OperatingSystem.IsWindows() ? "TMP" : "TMPDIR")}.",
        cause);
}
