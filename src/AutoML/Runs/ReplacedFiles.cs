namespace EegMl.AutoML;

/// <summary>What <c>--overwrite</c> replaces. It waits in a subfolder until the new run has ended, so that a mistyped command loses nothing.</summary>
internal sealed class ReplacedFiles(RunFolder folder)
{
    private string Waiting => folder[".replaced"];

    /// <summary>Takes these files and folders, as far as they exist. What a killed run left waiting goes for good.</summary>
    public void SetAside(IEnumerable<string> paths)
    {
        Discard();
        foreach (var path in paths)
        {
            Move(path, Path.Combine(Waiting, Path.GetRelativePath(folder.Path, path)));
        }
    }

    public void Restore() => Move(Waiting, folder.Path);

    public void Discard()
    {
        if (Directory.Exists(Waiting))
        {
            Directory.Delete(Waiting, recursive: true);
        }
    }

    private static void Move(string from, string to)
    {
        if (File.Exists(from))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(to)!);
            File.Move(from, to, overwrite: true);
        }
        else if (Directory.Exists(from) && new DirectoryInfo(from).LinkTarget is not null)
        {
            // What a link leads to is not ours to move.
            Directory.CreateDirectory(Path.GetDirectoryName(to)!);
            Directory.Move(from, to);
        }
        else if (Directory.Exists(from))
        {
            Array.ForEach(Directory.GetFileSystemEntries(from), entry => Move(entry, Path.Combine(to, Path.GetFileName(entry))));
            Directory.Delete(from);
        }
    }
}
