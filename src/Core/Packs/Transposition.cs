using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace EegMl.Core;

/// <summary>Turns rows of numbers into packs, and packs back into rows.</summary>
internal static class Transposition
{
    private const int Block = 8;
    private const int Tile = 64;

    /// <summary>
    /// Writes the transpose of the row-major <paramref name="source"/>, which has <paramref name="rows"/> rows.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Copy(ReadOnlySpan<float> source, int rows, Span<float> destination)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(destination.Length, source.Length);
        var columns = source.Length / rows;
        for (var tile = 0; tile < columns; tile += Tile)
        {
            var end = Math.Min(tile + Tile, columns);
            for (var top = 0; top < rows; top += Block)
            {
                var left = tile;
                var bottom = Math.Min(top + Block, rows);
                for (; Avx.IsSupported && bottom - top == Block && left + Block <= end; left += Block)
                {
                    ref readonly var from = ref source[(top * columns) + left];
                    FourColumns(in from, (nuint)columns, 0, ref destination[(left * rows) + top], (nuint)rows);
                    FourColumns(in from, (nuint)columns, 4, ref destination[((left + 4) * rows) + top], (nuint)rows);
                }

                for (; left < end; left++)
                {
                    for (var row = top; row < bottom; row++)
                    {
                        destination[(left * rows) + row] = source[(row * columns) + left];
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FourColumns(ref readonly float from, nuint stride, nuint column, ref float to, nuint toStride)
    {
        var a = Vector256.Create(
            Vector128.LoadUnsafe(in from, column), Vector128.LoadUnsafe(in from, column + (4 * stride)));
        var b = Vector256.Create(
            Vector128.LoadUnsafe(in from, column + stride), Vector128.LoadUnsafe(in from, column + (5 * stride)));
        var c = Vector256.Create(
            Vector128.LoadUnsafe(in from, column + (2 * stride)), Vector128.LoadUnsafe(in from, column + (6 * stride)));
        var d = Vector256.Create(
            Vector128.LoadUnsafe(in from, column + (3 * stride)), Vector128.LoadUnsafe(in from, column + (7 * stride)));
        var lowAc = Avx.UnpackLow(a, c);
        var highAc = Avx.UnpackHigh(a, c);
        var lowBd = Avx.UnpackLow(b, d);
        var highBd = Avx.UnpackHigh(b, d);
        Avx.UnpackLow(lowAc, lowBd).StoreUnsafe(ref to);
        Avx.UnpackHigh(lowAc, lowBd).StoreUnsafe(ref to, toStride);
        Avx.UnpackLow(highAc, highBd).StoreUnsafe(ref to, 2 * toStride);
        Avx.UnpackHigh(highAc, highBd).StoreUnsafe(ref to, 3 * toStride);
    }
}
