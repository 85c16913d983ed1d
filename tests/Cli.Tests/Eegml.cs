using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace EegMl.Cli.Tests;

/// <summary>A finished run of the command line.</summary>
internal sealed record Eegml(int ExitCode, string Output, string Error)
{
    /// <summary>
    /// Runs a command in this process, which spares seconds of starting and compiling. It does not suit what belongs to
    /// a process: the budgets of time and memory, signals, the environment, and bytes on the standard streams.
    /// </summary>
    public static Eegml Call(params string[] arguments)
    {
        if (!Console.IsOutputRedirected || !Console.IsErrorRedirected)
        {
            // The commands would lay their text out for the terminal that the tests run in.
            return Run(arguments);
        }

        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return CapturedConsole.Run(() => ExitCodes.Run(Commands.Root(), arguments));
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    /// <summary>Runs a command as a process of its own.</summary>
    public static Eegml Run(params string[] arguments) => Run(new Dictionary<string, string>(), arguments);

    /// <summary>The program and its first argument.</summary>
    public static string[] Command => [Host, typeof(ExitCodes).Assembly.Location];

    /// <summary>The same, open to Ctrl+C even where the tests run as a shell's background job, whose children inherit that it is ignored.</summary>
    public static string[] Interruptible => OperatingSystem.IsLinux() ? ["/usr/bin/env", "--default-signal=INT,HUP", .. Command] : Command;

    private static string Host => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public static Eegml Run(IReadOnlyDictionary<string, string> environment, params string[] arguments) =>
        Finish(Start([.. Command, .. arguments], environment));

    /// <summary>Runs a program of samples/, which is built with these tests.</summary>
    public static Eegml Sample(string name, params string[] arguments)
    {
        var output = Path.GetRelativePath(TestPaths.Repository("tests/Cli.Tests"), AppContext.BaseDirectory);
        var program = Path.Combine(TestPaths.Repository("samples"), name, output, $"{name}.dll");
        return Finish(Start([Host, program, .. arguments], new Dictionary<string, string> { ["ORT_DISABLE_TELEMETRY"] = "1" }));
    }

    public static Process Start(string[] command, IReadOnlyDictionary<string, string> environment = null)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };

        // Tests leave the user's own cache folder alone.
        start.Environment["XDG_CACHE_HOME"] = Path.Combine(AppContext.BaseDirectory, "cache");
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        return Process.Start(start);
    }

    /// <summary>Reads progress until a line starts with <paramref name="words"/>.</summary>
    public static void Await(Process process, string words)
    {
        var seen = new StringBuilder();
        for (var line = ""; !line.StartsWith(words, StringComparison.Ordinal); seen.AppendLine(line))
        {
            line = process.StandardError.ReadLine();
            Assert.True(line is not null, $"It ended before '{words}': {seen}");
        }
    }

    public static void PressCtrlC(Process process) => Finish(Start(["/bin/sh", "-c", $"kill -INT {process.Id}"])).Succeeded();

    public static Eegml Finish(Process started)
    {
        using var process = started;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(10)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{string.Join(' ', process.StartInfo.ArgumentList)} hangs.");
        }

        return new Eegml(process.ExitCode, output.Result, error.Result);
    }

    /// <summary>Fails the test, with what was printed, unless the exit code is 0.</summary>
    public Eegml Succeeded()
    {
        Assert.True(ExitCode == ExitCodes.Done, $"Exit code {ExitCode}: {Error}");
        return this;
    }

    /// <summary>Fails the test unless the exit code is 2, with one error line that holds all the words, and no stack trace.</summary>
    public void Refused(params string[] words)
    {
        Assert.True(ExitCode == ExitCodes.BadInput, $"Exit code {ExitCode}: {Error}");
        Assert.DoesNotContain("   at ", Error, StringComparison.Ordinal);
        var message = Assert.Single(Error.Split('\n'), line => line.StartsWith("error: ", StringComparison.Ordinal));
        Assert.All(words, word => Assert.Contains(word, message, StringComparison.Ordinal));
    }
}
