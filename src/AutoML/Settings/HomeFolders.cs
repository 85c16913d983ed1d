using System.Text.RegularExpressions;

namespace EegMl.AutoML;

/// <summary>Writes home folders as <c>~</c>, because their names say who made a run, and runs are passed on.</summary>
internal static partial class HomeFolders
{
    private const string Mark = "~";

    /// <summary>This user's. Null for an account that has none, or whose home is the root of the file system.</summary>
    public static string? Own { get; } =
        Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) is { Length: > 0 } home
        && Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(home)) is not null
            ? Path.TrimEndingDirectorySeparator(home)
            : null;

    /// <summary>
    /// The text without this user's home folder, or any in the usual places of Linux, macOS and Windows.
    /// </summary>
    public static string Hide(string text)
    {
        if (Own is not null && text.Contains(Own, StringComparison.Ordinal))
        {
            text = Regex.Replace(text, $@"(?<![\w.</\\-]){Regex.Escape(Own)}(?![\w-])", Mark);
        }

        return Usual().Replace(text, Mark);
    }

    /// <summary>The full path that <c>~/…</c> stands for. Null for any other path.</summary>
    public static string? Expand(string path) =>
        Own is not null && path.StartsWith(Mark + "/", StringComparison.Ordinal) ? Own + path[Mark.Length..] : null;

    // The root, which a relative path reaches by climbing; the folder of homes; and a name. Only a name that a further
    // folder follows may have spaces, since otherwise nothing tells where it ends.
    [GeneratedRegex(
        """
        (?<![\w./\\-]) ([A-Za-z]: | (\.\.[/\\])*\.\.)? [/\\] (home|Users) [/\\]
        (\w[\w.@-]*(\ \w[\w.@-]*){0,2} (?=[/\\]) | \w([\w.@-]*\w)?)
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Usual();
}
