using System.Runtime.InteropServices;

namespace EegMl.Networks;

/// <summary>
/// Turns off two of libtorch's optional CPU backends, as <c>torch.backends</c> does in Python. TorchSharp has no such
/// switch, so libtorch's own are called. On an AMD EPYC, oneDNN returned wrong convolutions and LSTM outputs, silently,
/// for most sizes that are not multiples of 16. NNPACK prints a warning for every convolution on a processor that it
/// does not know.
/// </summary>
internal static unsafe class Backends
{
    public static void UsePlainKernels(nint torchCpu)
    {
        var windows = OperatingSystem.IsWindows();
        if (!NativeLibrary.TryGetExport(
            torchCpu, windows ? "?globalContext@at@@YAAEAVContext@1@XZ" : "_ZN2at13globalContextEv", out var context))
        {
            return;
        }

        foreach (var setter in new[] { "setUserEnabledMkldnn", "setUserEnabledNNPACK" })
        {
            if (NativeLibrary.TryGetExport(torchCpu, windows
                ? $"?{setter}@Context@at@@QEAAX_N@Z"
                : $"_ZN2at7Context{setter.Length}{setter}Eb", out var enable))
            {
                ((delegate* unmanaged<nint, byte, void>)enable)(((delegate* unmanaged<nint>)context)(), 0);
            }
        }
    }
}
