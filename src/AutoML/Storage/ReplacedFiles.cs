namespace EegMl.AutoML;

/// <summary>
/// What <c>--overwrite</c> replaces. It waits in a subfolder until the new run has ended, so that a mistyped command
/// loses nothing.
/// </summary>
internal sealed class ReplacedFiles(RunFolder folder)
{
    private readonly string waiting = folder[".replaced"];
    private List<string> taken = [];

    /// <summary>
    /// Takes these files and folders, as far as they exist. What a killed run left waiting goes for good.
    /// </summary>
    public void SetAside(IEnumerable<string> paths)
    {
        Discard();
        taken = [.. paths.Where(Path.Exists)];
        taken.ForEach(path => Move(path, Aside(path)));
    }

    public void Restore()
    {
        taken.ForEach(path => Move(Aside(path), path));
        Discard();
    }

    public void Discard()
    {
        if (Directory.Exists(waiting))
        {
            Directory.Delete(waiting, recursive: true);
        }
    }

    // Directory.Move renames a file or a link as it does a folder.
    private static void Move(string from, string to)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(to)!);
        Directory.Move(from, to);
    }

    private string Aside(string path) => Path.Combine(waiting, Path.GetRelativePath(folder.Path, path));
}
