using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace EegMl.Core;

/// <summary>The copies that put the operands of a product in the order that its kernel reads them.</summary>
internal static unsafe class GemmPacking
{
    public const int Depth = 256;

    /// <summary>With <see cref="Depth"/>, 384 KB of the right operand: it stays in the second-level cache.</summary>
    public const int Width = 384;

    private const int CacheLine = 64;

    [ThreadStatic]
    private static float[]? buffer;

    /// <summary>
    /// This thread's room for <see cref="Depth"/> × <see cref="Width"/> values, which starts on a cache line.
    /// </summary>
    public static float* Buffer
    {
        get
        {
            buffer ??= GC.AllocateUninitializedArray<float>((Depth * Width) + CacheLine, pinned: true);
            var start = (nint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(buffer));
            return (float*)((start + CacheLine - 1) & -CacheLine);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy(float* source, nint sourceStride, float* target, nint targetStride, int rows, int columns)
    {
        for (var row = 0; row < rows; row++, source += sourceStride, target += targetStride)
        {
            new Span<float>(source, columns).CopyTo(new Span<float>(target, columns));
        }
    }

    /// <summary>
    /// Copies <paramref name="rows"/> × <paramref name="columns"/> values so that rows become columns.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transpose(
        float* source, nint sourceStride, float* target, nint targetStride, int rows, int columns)
    {
        var (wholeRows, wholeColumns) = Sse.IsSupported ? (rows & ~3, columns & ~3) : (0, 0);
        for (var row = 0; row < wholeRows; row += 4)
        {
            for (var column = 0; column < wholeColumns; column += 4)
            {
                TransposeFour(
                    source + (row * sourceStride) + column, sourceStride,
                    target + (column * targetStride) + row, targetStride);
            }
        }

        for (var row = wholeColumns == columns ? wholeRows : 0; row < rows; row++)
        {
            for (var column = row < wholeRows ? wholeColumns : 0; column < columns; column++)
            {
                target[(column * targetStride) + row] = source[(row * sourceStride) + column];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TransposeFour(float* source, nint sourceStride, float* target, nint targetStride)
    {
        var a = Vector128.Load(source);
        var b = Vector128.Load(source + sourceStride);
        var c = Vector128.Load(source + (2 * sourceStride));
        var d = Vector128.Load(source + (3 * sourceStride));
        var lowAb = Sse.UnpackLow(a, b);
        var highAb = Sse.UnpackHigh(a, b);
        var lowCd = Sse.UnpackLow(c, d);
        var highCd = Sse.UnpackHigh(c, d);
        Sse.MoveLowToHigh(lowAb, lowCd).Store(target);
        Sse.MoveHighToLow(lowCd, lowAb).Store(target + targetStride);
        Sse.MoveLowToHigh(highAb, highCd).Store(target + (2 * targetStride));
        Sse.MoveHighToLow(highCd, highAb).Store(target + (3 * targetStride));
    }
}
