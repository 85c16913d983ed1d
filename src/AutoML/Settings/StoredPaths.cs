using System.Text.RegularExpressions;

namespace EegMl.AutoML;

/// <summary>
/// The path of the data as a run stores it: from its own folder, so that the two can be moved together.
/// </summary>
internal static class StoredPaths
{
    /// <summary>
    /// The way from a folder to a path, with forward slashes. A way that would lead into this user's home from outside,
    /// and so spell out its name, starts at <c>~</c> instead.
    /// </summary>
    public static string From(string folder, string path)
    {
        var entersHome = HomeFolders.Own is { } home && IsWithin(home, path) && !IsWithin(home, folder);
        var way = Path.GetRelativePath(entersHome ? HomeFolders.Own! : folder, path).Replace('\\', '/');
        return entersHome ? $"~/{way}" : way;
    }

    /// <summary>As <see cref="From"/>, but for reading only: it does not name other people's homes either.</summary>
    public static string Shown(string folder, string path)
    {
        var full = Path.GetFullPath(path);
        var hidden = HomeFolders.Hide(full);
        var entersHome = hidden.StartsWith('~') && !IsWithin(full[..^(hidden.Length - 1)], folder);
        return entersHome ? hidden.Replace('\\', '/') : From(folder, path);
    }

    /// <summary>Where a path that is written in a file leads.</summary>
    public static string Resolve(string file, string written)
    {
        written = written.Replace('\\', '/');
        var beside = Path.Combine(Path.GetDirectoryName(file) ?? "", written);
        if (HomeFolders.Expand(written) is { } inHome && !Path.Exists(beside))
        {
            return inHome;
        }

        // Messages should say study.csv, and not runs/id/../../study.csv.
        return !written.StartsWith("../", StringComparison.Ordinal) ? beside
            : Path.IsPathRooted(beside) ? Path.GetFullPath(beside)
            : Path.GetRelativePath(".", beside);
    }

    /// <summary>A message that names the data and their files from the folder above them, and no home folder.</summary>
    public static string Shorten(string message, string? data)
    {
        var above = data is null ? null : Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(data));
        var leadsOut = above is not null
            && (Path.IsPathRooted(above) || above.StartsWith("..", StringComparison.Ordinal));
        return HomeFolders.Hide(leadsOut && !Path.EndsInDirectorySeparator(above)
            ? Regex.Replace(message, $@"(?<![\w./\\-]){Regex.Escape(above!)}[/\\]", "")
            : message);
    }

    private static bool IsWithin(string folder, string path) =>
        Path.GetRelativePath(folder, path) is var way && !Path.IsPathRooted(way) && way.Split('/', '\\')[0] != "..";
}
