using System.Runtime.InteropServices;
using EegMl.Core;
using TorchSharp;

namespace EegMl.Networks;

/// <summary>Loads libtorch on first need, and guards what is global in it.</summary>
internal static class LibTorch
{
    private const int OldestMacOS = 15;

    private static readonly string[] MacParts = ["omp", "c10", "torch_cpu"];
    private static readonly Lazy<string?> Loaded = new(Load);
    private static readonly Lock Generator = new();

    /// <summary>Why libtorch cannot be used here, or null. Asking loads it.</summary>
    public static string? Problem => Loaded.Value;

    public static torch.Device Device => torch.cuda.is_available() ? torch.CUDA : torch.CPU;

    /// <summary>Leaves oneDNN on only if it computes these layers rightly.</summary>
    public static void Check(IEnumerable<Node> nodes)
    {
        lock (Generator)
        {
            OneDnn.Loaded.Check(nodes.Select(node => node.Kernel).OfType<NativeKernel>());
        }
    }

    /// <summary>
    /// Runs something that draws from torch's one generator, so that networks which train side by side do not disturb
    /// each other.
    /// </summary>
    public static T Seeded<T>(Random random, Func<T> draw)
    {
        lock (Generator)
        {
            using var generator = torch.manual_seed(random.Next());
            return draw();
        }
    }

    private static string? Load()
    {
        var assembly = typeof(torch).Assembly;
        if (OperatingSystem.IsMacOS() && !OperatingSystem.IsMacOSVersionAtLeast(OldestMacOS))
        {
            return $"TorchSharp needs macOS {OldestMacOS} or later.";
        }

        // Once the user's libtorch is loaded, asking for torch_cpu by name finds that one.
        var folder = LibTorchFolder.Named;
        if (folder?.Load() is { } problem)
        {
            return problem;
        }

        // On macOS, libtorch does not look for its parts beside itself, and asks for OpenMP at Homebrew's path.
        // Each is found if it has been loaded already. One that fails here shows when torch is loaded.
        foreach (var part in OperatingSystem.IsMacOS() ? MacParts : [])
        {
            NativeLibrary.TryLoad(part, assembly, null, out _);
        }

        if ((folder is null && !NativeLibrary.TryLoad("torch", assembly, null, out _))
            || !NativeLibrary.TryLoad("torch_cpu", assembly, null, out var torchCpu))
        {
            return $"libtorch is missing or cannot load on {RuntimeInformation.RuntimeIdentifier}. "
                + "Reference one libtorch package, such as libtorch-cpu-linux-x64, libtorch-cpu-win-x64 "
                + "or libtorch-cpu-osx-arm64."
                + (OperatingSystem.IsMacOS()
                    ? " It may also need OpenMP: brew install libomp."
                    : NativeRuntime.WindowsHint);
        }

        try
        {
            if (!NativeLibrary.TryLoad(GlibcxxWorkaround.Library, assembly, null, out _) && OperatingSystem.IsLinux())
            {
                GlibcxxWorkaround.Load(assembly);
            }

            // Two threads are several times slower than one as soon as another process wants a core, and sums would
            // depend on their number.
            torch.set_num_threads(1);
            var backends = new Backends(torchCpu);
            OneDnn.Loaded = new OneDnn(backends.UseOneDnn);

            // NNPACK prints a warning for every convolution on a processor that it does not know.
            backends.UseNnpack(false);
            MallocTuning.KeepFreedMemory();
            return null;
        }
        catch (Exception error) when (error
            is DllNotFoundException or TypeInitializationException or IOException or UnauthorizedAccessException)
        {
            var cause = error.GetBaseException().Message.Split('\n')[0];
            return $"TorchSharp cannot load: {cause}{NativeRuntime.WindowsHint}";
        }
    }
}
