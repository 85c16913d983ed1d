namespace EegMl.Onnx;

/// <summary>
/// A private temporary folder. It goes when it is disposed or, if its process was killed, when the next one is made:
/// its owner holds a lock on a file inside, which the system releases.
/// </summary>
internal sealed class ScratchFolder : IDisposable
{
    private const string Prefix = "eegml-onnx-";
    private const string LockName = "lock";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory(Prefix);
    private readonly FileStream claim;

    public ScratchFolder()
    {
        claim = new FileStream(
            System.IO.Path.Combine(Path, LockName), FileMode.CreateNew,
            FileAccess.Write, FileShare.None, bufferSize: 0);
        claim.WriteByte(1);

        // On a file system without locks, every folder would look abandoned.
        if (!IsAbandoned(folder))
        {
            Quietly(() => Array.ForEach(folder.Parent!.GetDirectories(Prefix + "*"), RemoveIfAbandoned));
        }
    }

    public string Path => folder.FullName;

    public void Dispose()
    {
        claim.Dispose();
        Quietly(() => folder.Delete(recursive: true));
    }

    private static void RemoveIfAbandoned(DirectoryInfo other)
    {
        if (other.LinkTarget is null && IsAbandoned(other))
        {
            Quietly(() => other.Delete(recursive: true));
        }
    }

    // An empty file is one whose owner is just about to lock it.
    private static bool IsAbandoned(DirectoryInfo other) =>
        new FileInfo(System.IO.Path.Combine(other.FullName, LockName)) is { Exists: true, Length: > 0 } file
        && Quietly(() => file.Open(FileMode.Open, FileAccess.Write, FileShare.None).Dispose());

    // Another process may hold the folder, or be removing it too.
    private static bool Quietly(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
