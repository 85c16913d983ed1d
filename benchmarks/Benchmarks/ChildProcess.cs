using System.ComponentModel;
using System.Diagnostics;
using EegMl.Core;

namespace EegMl.Benchmarks;

/// <summary>What another program printed, how long it ran, and the most memory that it held.</summary>
internal sealed record ChildProcess(string Output, double Seconds, long PeakBytes)
{
    /// <summary>The command line that was built with the benchmarks.</summary>
    public static string Eegml => Path.Combine(AppContext.BaseDirectory, typeof(Cli.Terminal).Assembly.GetName().Name!);

    public static ChildProcess Run(string program, params IEnumerable<string> arguments)
    {
        var started = Stopwatch.GetTimestamp();
        using var process = Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        var peak = 0L;

        // The system keeps the high-water mark, but only while the process lives.
        while (!process.WaitForExit(25))
        {
            peak = Math.Max(peak, Peak(process));
        }

        return process.ExitCode == 0
            ? new ChildProcess(output.Result, Stopwatch.GetElapsedTime(started).TotalSeconds, peak)
            : throw new BadInputException($"{program} ended with code {process.ExitCode}: {errors.Result}");
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new BadInputException($"{start.FileName} could not be started: {error.Message}", error);
        }
    }

    private static long Peak(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            return 0;
        }
    }
}
