using EegMl.Core;

namespace EegMl.Signals;

/// <summary>Finds the recordings under a folder, and the layout that explains their paths.</summary>
internal static class Folders
{
    public static Listing List(string folder)
    {
        var manifest = Path.Combine(folder, Manifest.FileName);
        if (File.Exists(manifest) && Manifest.List(manifest) is { } listed)
        {
            return listed;
        }

        var files = Walk(folder, []).Where(RecordingFile.LooksLikeRecording).ToList();
        return files.Count == 0
            ? throw new BadInputException($"{folder} holds no recordings in a format that can be read. Name a folder with recordings, or a manifest.")
            : Eegmmidb.List(folder, files) ?? Bids.List(folder, files) ?? DeapLayout.List(folder, files) ?? PersonFolders.List(folder, files);
    }

    /// <summary>The names of what is in a folder, in one order on every system. None where it is missing or closed to us.</summary>
    public static IEnumerable<string> Names(string folder) => Directory.Exists(folder)
        ? Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions()).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)
        : [];

    private static IEnumerable<string> Walk(string folder, HashSet<string> followedLinks) =>
        Names(folder).Where(name => name is not ['.', ..] and not "__MACOSX").Select(name => Path.Combine(folder, name)).SelectMany(path =>
            !Directory.Exists(path) ? [path] : Enters(path, followedLinks) ? Walk(path, followedLinks) : []);

    /// <summary>A link is followed once, and not at all if it leads back up.</summary>
    private static bool Enters(string folder, HashSet<string> followedLinks) =>
        new DirectoryInfo(folder).ResolveLinkTarget(returnFinalTarget: true) is not { FullName: var target }
        || (!Path.GetFullPath(folder).StartsWith(Path.TrimEndingDirectorySeparator(target) + Path.DirectorySeparatorChar, StringComparison.Ordinal)
            && followedLinks.Add(target));
}
