using System.Text;
using Microsoft.Win32.SafeHandles;

namespace EegMl.Cli;

/// <summary>
/// Standard output without a buffer, that notices when the program at the other end has gone. <see cref="Console"/>
/// hides that, and a recorder or a replay would then go on with nobody reading.
/// </summary>
internal sealed class PipeOutput : IDisposable
{
    private const int StandardOutput = 1;

    /// <summary>EPIPE, on Linux and on macOS.</summary>
    private const int BrokenPipe = 32;

    private readonly Stream stream = Open();

    /// <summary>False once nobody reads any more.</summary>
    public bool WriteLine(string line)
    {
        try
        {
            stream.Write(Encoding.UTF8.GetBytes($"{Terminal.Printable(line)}\n"));
            return true;
        }
        catch (IOException error) when (error.HResult == BrokenPipe)
        {
            return false;
        }
    }

    public void Dispose() => stream.Dispose();

    private static Stream Open()
    {
        if (OperatingSystem.IsWindows())
        {
            return Console.OpenStandardOutput();
        }

        // A file stream keeps a position of its own, which would overwrite what others add to a redirected file.
        var own = new FileStream(
            new SafeFileHandle(StandardOutput, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        if (!own.CanSeek)
        {
            return own;
        }

        own.Dispose();
        return Console.OpenStandardOutput();
    }
}
