using System.Diagnostics;
using System.Text;

namespace EegMl.Cli.Tests;

/// <summary>A finished run of the built command line, as a process of its own.</summary>
internal sealed record Eegml(int ExitCode, string Output, string Error)
{
    public static Eegml Run(params string[] arguments) => Run(new Dictionary<string, string>(), arguments);

    public static Eegml Run(IReadOnlyDictionary<string, string> environment, params string[] arguments)
    {
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(host, [typeof(ExitCodes).Assembly.Location, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start);
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(10)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"eegml {string.Join(' ', arguments)} hangs.");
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
