using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EegMl.Core;

namespace EegMl.Features;

/// <summary>
/// Dot products of the rows of two matrices of packs, four rows by two at a time so that the sums stay in registers.
/// </summary>
internal static class RowProducts
{
    /// <summary>Rows are taken in pieces that stay in the first-level cache. Short sums also round less.</summary>
    private const int Piece = 96;

    /// <summary>Writes a[i] · b[j] to row i and column j of a row-major matrix.</summary>
    public static void All<T>(ReadOnlySpan<T> a, int rows, ReadOnlySpan<T> b,
        int columns, int stride, int length, Span<T> products)
        where T : unmanaged, IPack<T> =>
            Multiply(a, rows, b, columns, stride, length, products[..(rows * columns)], lower: false);

    /// <summary>Writes a[i] · b[j] for j ≤ i as a <see cref="Triangle"/>.</summary>
    public static void Lower<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b,
        int order, int stride, int length, Span<T> products)
        where T : unmanaged, IPack<T> =>
            Multiply(a, order, b, order, stride, length, products[..Triangle.Size(order)], lower: true);

    /// <summary>As <see cref="All"/>, for a square b that holds zeros below its diagonal, which are skipped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Triangular<T>(ReadOnlySpan<T> a, int rows, ReadOnlySpan<T> b, int order, Span<T> products)
        where T : unmanaged, IPack<T>
    {
        const int StripColumns = 16;
        using var strip = new Rented<T>(rows * StripColumns);
        for (var first = 0; first < order; first += StripColumns)
        {
            var columns = Math.Min(StripColumns, order - first);
            All(a[first..], rows, b[((first * order) + first)..], columns, order, order - first, strip.Span);
            for (var row = 0; row < rows; row++)
            {
                strip.Span.Slice(row * columns, columns).CopyTo(products[((row * order) + first)..]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Multiply<T>(ReadOnlySpan<T> a, int rows, ReadOnlySpan<T> b,
        int columns, int stride, int length, Span<T> products, bool lower)
        where T : unmanaged, IPack<T>
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(a.Length, ((rows - 1) * stride) + length);
        ArgumentOutOfRangeException.ThrowIfLessThan(b.Length, ((columns - 1) * stride) + length);
        using var rented = new Rented<T>(8);
        var tile = rented.Span;
        products.Clear();
        for (var start = 0; start < length; start += Piece)
        {
            for (var top = 0; top < rows; top += 4)
            {
                var height = Math.Min(4, rows - top);
                for (var left = 0; left < (lower ? top + height : columns); left += 2)
                {
                    Tile(a[((top * stride) + start)..], height, b[((left * stride) + start)..],
                        columns - left, stride, Math.Min(Piece, length - start), tile);
                    for (var row = top; row < top + height; row++)
                    {
                        var (first, width) = lower ? (Triangle.Size(row), row + 1) : (row * columns, columns);
                        for (var column = left; column < Math.Min(left + 2, width); column++)
                        {
                            products[first + column] += tile[(2 * (row - top)) + column - left];
                        }
                    }
                }
            }
        }
    }

    // At a matrix's edge the last row stands in for those that are missing.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tile<T>(ReadOnlySpan<T> a, int height,
        ReadOnlySpan<T> b, int width, int stride, int length, Span<T> tile)
        where T : unmanaged, IPack<T>
    {
        ref T a0 = ref MemoryMarshal.GetReference(a), b0 = ref MemoryMarshal.GetReference(b);
        ref T a1 = ref Unsafe.Add(ref a0, height > 1 ? stride : 0), b1 = ref Unsafe.Add(ref b0, width > 1 ? stride : 0);
        ref var a2 = ref Unsafe.Add(ref a1, height > 2 ? stride : 0);
        ref var a3 = ref Unsafe.Add(ref a2, height > 3 ? stride : 0);
        T s00 = default, s01 = default, s10 = default, s11 = default;
        T s20 = default, s21 = default, s30 = default, s31 = default;
        for (nint at = 0; at < (nint)length * Unsafe.SizeOf<T>(); at += Unsafe.SizeOf<T>())
        {
            T first = Unsafe.AddByteOffset(ref b0, at), second = Unsafe.AddByteOffset(ref b1, at);
            T x0 = Unsafe.AddByteOffset(ref a0, at), x1 = Unsafe.AddByteOffset(ref a1, at);
            T x2 = Unsafe.AddByteOffset(ref a2, at), x3 = Unsafe.AddByteOffset(ref a3, at);
            s00 = T.MultiplyAdd(x0, first, s00);
            s01 = T.MultiplyAdd(x0, second, s01);
            s10 = T.MultiplyAdd(x1, first, s10);
            s11 = T.MultiplyAdd(x1, second, s11);
            s20 = T.MultiplyAdd(x2, first, s20);
            s21 = T.MultiplyAdd(x2, second, s21);
            s30 = T.MultiplyAdd(x3, first, s30);
            s31 = T.MultiplyAdd(x3, second, s31);
        }

        // The last place first, so that its bounds check covers the others.
        tile[7] = s31;
        tile[6] = s30;
        tile[5] = s21;
        tile[4] = s20;
        tile[3] = s11;
        tile[2] = s10;
        tile[1] = s01;
        tile[0] = s00;
    }
}
