using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EegMl.Core;

/// <summary>
/// Uninitialised scratch memory from the shared pool. It starts on a cache line, since a pack that straddles two loads
/// at half speed.
/// </summary>
internal readonly ref struct Rented<T>
    where T : unmanaged
{
    private const int CacheLine = 64;
    private readonly float[] array;

    public unsafe Rented(int length)
    {
        var floats = (long)length * sizeof(T) / sizeof(float);
        array = floats + CacheLine <= Array.MaxLength
            ? ArrayPool<float>.Shared.Rent((int)floats + CacheLine)
            : throw new BadInputException(
                "The windows are too large to process. Use fewer channels, a shorter window or a lower rate.");
        var skip = (int)(-(nint)Unsafe.AsPointer(ref array[0]) & (CacheLine - 1)) / sizeof(float);
        Floats = array.AsSpan(skip, (int)floats);
    }

    /// <summary>The same memory, number by number.</summary>
    public Span<float> Floats { get; }

    public Span<T> Span => MemoryMarshal.Cast<float, T>(Floats);

    public void Dispose() => ArrayPool<float>.Shared.Return(array);
}
