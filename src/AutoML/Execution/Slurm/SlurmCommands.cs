using System.ComponentModel;
using System.Diagnostics;
using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>Calls Slurm's own programs. Arguments are passed as they are, through no shell.</summary>
internal static class SlurmCommands
{
    /// <summary>What the program printed or, where it failed, its complaint.</summary>
    public static (bool Succeeded, string Text) Run(string program, params IEnumerable<string> arguments)
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            process.WaitForExit();
            return process.ExitCode == 0 ? (true, output.Result.Trim()) : (false, error.Result.Trim().ReplaceLineEndings(" "));
        }
        catch (Win32Exception error)
        {
            throw new BadInputException(
                $"--executor slurm needs {program}, which is not on the PATH. Run on a cluster's login node, or use --executor local.", error);
        }
    }

    /// <summary>The text as one word of a POSIX shell.</summary>
    public static string Quote(string text) => $"'{text.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}
