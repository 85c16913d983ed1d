using System.Runtime.InteropServices;

namespace EegMl.Cli;

/// <summary>
/// Turns the first Ctrl+C, a request to terminate, or the closing of the terminal into cancellation, so that Slurm jobs
/// are not left running. A second Ctrl+C ends the process at once.
/// </summary>
internal sealed class Interrupt : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interrupt() => registrations =
    [
        .. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP }
            .Select(signal => PosixSignalRegistration.Create(signal, Handle)),
    ];

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        source.Dispose();
    }

    private void Handle(PosixSignalContext context)
    {
        // Only a second Ctrl+C quits. The timeout command and a closing shell send their one signal twice: to the
        // process, and to its group.
        context.Cancel = !source.IsCancellationRequested || context.Signal != PosixSignal.SIGINT;
        if (context.Cancel)
        {
            if (context.Signal != PosixSignal.SIGHUP && !source.IsCancellationRequested)
            {
                Terminal.Note("Stopping, and keeping what is finished. Press Ctrl+C again to quit at once.");
            }

            source.Cancel();
        }
    }
}
