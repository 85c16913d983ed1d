using System.Runtime.InteropServices;

namespace EegMl.Networks;

/// <summary>
/// Each step of training allocates and frees the same tensors. glibc's malloc hands large blocks back to the system at
/// once, so the next step pays for every page again, which costs about a tenth of the time. This tells it to keep them.
/// </summary>
internal static partial class MallocTuning
{
    // The parameters of mallopt(3).
    private const int TrimThreshold = -1;
    private const int TopPad = -2;
    private const int MmapThreshold = -3;

    // The most that glibc accepts. A larger block still comes from the system each time.
    private const int LargestKeptBlock = 32 << 20;

    // Threads other than the first have heaps of this size, and an empty one is kept only under a pad as large.
    private const int HeapBytes = 64 << 20;

    /// <summary>Applies to the whole process. Settings for malloc in GLIBC_TUNABLES are left in force.</summary>
    public static void KeepFreedMemory()
    {
        var tunables = Environment.GetEnvironmentVariable("GLIBC_TUNABLES") ?? "";
        if (OperatingSystem.IsLinux() && !tunables.Contains("malloc", StringComparison.Ordinal))
        {
            _ = MallOpt(MmapThreshold, LargestKeptBlock);
            _ = MallOpt(TopPad, HeapBytes);
            _ = MallOpt(TrimThreshold, 2 * HeapBytes);
        }
    }

    [LibraryImport("libc", EntryPoint = "mallopt")]
    private static partial int MallOpt(int parameter, int value);
}
