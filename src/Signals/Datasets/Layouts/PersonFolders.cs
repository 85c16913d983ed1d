using System.Globalization;

namespace EegMl.Signals;

/// <summary>The layout of last resort: a folder for each person, and perhaps a folder in it for each session.</summary>
internal static class PersonFolders
{
    public static Listing List(string folder, IReadOnlyList<string> files)
    {
        var paths = files.Select(file => Path.GetRelativePath(folder, file).Split(Path.DirectorySeparatorChar)[..^1])
            .ToList();
        if (paths.TrueForAll(path => path is [var first, ..] && IsSession(first)))
        {
            paths = paths.ConvertAll<string[]>(path =>
                [Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))), .. path]);
        }

        // A folder that holds everything, as an archive unpacks, is nobody's.
        while (paths.TrueForAll(path => path is [_, var inner, ..] && path[0] == paths[0][0] && !IsSession(inner)))
        {
            paths = paths.ConvertAll(path => path[1..]);
        }

        // Folders such as "eeg" and "raw" sort files by kind. Taken for sessions, they would make a split look stricter
        // than it is.
        var entries = files.Zip(paths, (file, path) => RecordingEntry.Of(file).WithDefaults(
            ("subject", path.FirstOrDefault()),
            ("session", path.Skip(1).FirstOrDefault(IsSession)),
            ("folder", string.Join('/', path.Skip(1).Where(name => !IsSession(name)))),
            ("run", Path.GetFileNameWithoutExtension(file)))).ToList();
        var loose = paths.Count(path => path.Length == 0);
        return new Listing(entries, loose == 0
            ? $"{folder} is read as one folder for each person."
            : $"{folder} has {loose} recordings outside any person's folder, so their subject is unknown. "
                + "Put them in folders, or list them in a manifest.")
        {
            GuessesPeople = true,
        };
    }

    private static bool IsSession(string name) =>
        string.Concat(name.TakeWhile(char.IsLetter)).ToUpperInvariant()
            is "SES" or "SESS" or "SESSION" or "DAY" or "VISIT" or "WEEK"
        || DateOnly.TryParseExact(
            name, ["yyyy-MM-dd", "yyyy_MM_dd", "yyyyMMdd"], CultureInfo.InvariantCulture, default, out _);
}
