using System.Runtime;

namespace EegMl.Cli;

/// <summary>
/// Compiling takes about 3 s of a run. The runtime can note which methods a command used, and the next time compile
/// them ahead on another core (multicore JIT). The note is kept in the user's cache folder.
/// </summary>
internal sealed class CompilationProfile
{
    private readonly string kept;
    private readonly string own;

    private CompilationProfile(string folder, string command)
    {
        Directory.CreateDirectory(folder);
        kept = Path.Combine(folder, command);

        // The runtime reads and writes the file in place, so commands that run at once must not share it.
        own = $"{kept}-{Guid.NewGuid():N}";
        if (File.Exists(kept))
        {
            File.Copy(kept, own);
        }

        ProfileOptimization.SetProfileRoot(folder);
        ProfileOptimization.StartProfile(Path.GetFileName(own));
        File.Delete(own);
    }

    /// <summary>Runs a command, and returns its exit code. Without a usable cache folder it is only slower.</summary>
    public static int Around(string[] args, Func<int> command)
    {
        CompilationProfile? profile = null;
        var folder = CacheFolder.Of("startup");
        var asksForHelp = args.Any(arg => arg is "--help" or "-h");
        if (args is [var name, ..] && IsWorthIt(name) && !asksForHelp && Path.IsPathRooted(folder))
        {
            Try(() => profile = new CompilationProfile(folder, name));
        }

        var exitCode = command();
        Try(() => profile?.Stop(isComplete: exitCode is ExitCodes.Done or ExitCodes.Rejected));
        return exitCode;
    }

    private static bool IsWorthIt(string command) =>
        command is "run" or "compare" or "demo" or "report" or "predict" or "enroll" or "verify" or "identify";

    private static void Try(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Nothing but time is lost.
        }
    }

    private void Stop(bool isComplete)
    {
        // This writes the file, except on a machine with one core.
        ProfileOptimization.StartProfile(null);
        if (isComplete && File.Exists(own))
        {
            File.Move(own, kept, overwrite: true);
        }

        File.Delete(own);
    }
}
