namespace EegMl.Cli;

/// <summary>Where <c>eegml</c> keeps what it could fetch or work out again.</summary>
internal static class CacheFolder
{
    private static string Root =>
        Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is [_, ..] root ? root
        : OperatingSystem.IsWindows() ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData)
        : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache");

    /// <summary>The path is relative where the user has no home folder.</summary>
    public static string Of(string name) => Path.Combine(Root, "eegml", name);
}
