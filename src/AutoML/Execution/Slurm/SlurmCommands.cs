using System.ComponentModel;
using System.Diagnostics;
using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>
/// Calls Slurm's own programs, and lets the time between calls pass. Tests put a stand-in in its place.
/// </summary>
internal class SlurmCommands
{
    // Slurm's programs give up on a silent controller sooner than this, but sbatch waits for ever on a full queue.
    private static readonly TimeSpan LongestCall = TimeSpan.FromMinutes(10);

    /// <summary>The text as one word of a POSIX shell.</summary>
    public static string Quote(string text) => $"'{text.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    /// <summary>
    /// Whether a variable of the user's would hide our jobs from squeue or scancel, as <c>SQUEUE_PARTITION</c> does,
    /// or keep sbatch from returning.
    /// </summary>
    public static bool Interferes(string variable) => variable == "SBATCH_WAIT"
        || variable.StartsWith("SQUEUE_", StringComparison.Ordinal)
        || variable.StartsWith("SCANCEL_", StringComparison.Ordinal);

    /// <summary>What the program printed or, where it failed, its complaint. Arguments pass through no shell.</summary>
    public virtual (bool Succeeded, string Text) Run(string program, IEnumerable<string> arguments)
    {
        var start =
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment.Keys.Where(Interferes).ToList().ForEach(variable => start.Environment.Remove(variable));
        try
        {
            using var process = Process.Start(start)!;
            var output = process.StandardOutput.ReadToEndAsync();
            var error = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(LongestCall))
            {
                process.Kill(entireProcessTree: true);
                return (false, $"{program} did not return.");
            }

            return process.ExitCode == 0
                ? (true, output.Result.Trim())
                : (false, error.Result.Trim().ReplaceLineEndings(" "));
        }
        catch (Win32Exception error)
        {
            throw new BadInputException(
                $"--executor slurm needs {program}, which is not on the PATH. "
                + "Run on a cluster's login node, or use --executor local.",
                error);
        }
    }

    /// <summary>Returns early on cancellation.</summary>
    public virtual void Wait(TimeSpan pause, CancellationToken cancellation) => cancellation.WaitHandle.WaitOne(pause);
}
