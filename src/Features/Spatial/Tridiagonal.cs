using System.Runtime.CompilerServices;
using EegMl.Core;

namespace EegMl.Features;

/// <summary>
/// Householder's reduction of a <see cref="Triangle"/> to Q T Qᵀ with a tridiagonal T, without a branch that depends on
/// the numbers.
/// </summary>
internal static class Tridiagonal
{
    /// <summary>
    /// Gives a row of zeros a direction to reflect in. It is far below the rounding of a matrix of trace 1.
    /// </summary>
    private const float Nudge = 1e-12f;

    /// <summary>
    /// Leaves T's diagonal in place, its entries (i, i − 1) in <paramref name="below"/>[i], and the reflections in the
    /// rest of the matrix.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Reduce<T>(Span<T> matrix, Span<T> below)
        where T : unmanaged, IPack<T>
    {
        using var spare = new Rented<T>(below.Length);
        for (var i = below.Length - 1; i > 0; i--)
        {
            var normal = matrix.Slice(Triangle.Size(i), i);
            var last = normal[^1] += T.CopySign(T.Of(Nudge), normal[^1]);
            var square = PackMath.Dot<T>(normal, normal);
            var length = T.CopySign(T.Sqrt(square), last);
            below[i] = -length;
            normal[^1] += length;
            PackMath.Scale(normal, T.Of(1) / T.Sqrt(T.MultiplyAdd(length, last, square)));
            Reflect(matrix, normal, spare.Span);
        }
    }

    /// <summary>
    /// Replaces <paramref name="matrix"/> by Q · matrix · Qᵀ, with the Q that <see cref="Reduce"/> left in
    /// <paramref name="reduced"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Restore<T>(ReadOnlySpan<T> reduced, int order, Span<T> matrix)
        where T : unmanaged, IPack<T>
    {
        using var spare = new Rented<T>(order);
        for (var i = 1; i < order; i++)
        {
            // Row i has met no reflection from the left yet, so it takes all of its own from the right while it is in
            // the cache.
            var row = matrix.Slice(Triangle.Size(i), i);
            for (var earlier = 1; earlier <= i; earlier++)
            {
                var normal = reduced.Slice(Triangle.Size(earlier), earlier);
                PackMath.AddScaled(normal, -PackMath.Dot(normal, row), row);
            }

            Reflect(matrix, reduced.Slice(Triangle.Size(i), i), spare.Span);
        }
    }

    /// <summary>Applies I − u uᵀ, with |u|² = 2, to both sides of the leading block that is as large as u.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Reflect<T>(Span<T> matrix, ReadOnlySpan<T> u, Span<T> spare)
        where T : unmanaged, IPack<T>
    {
        var p = spare[..u.Length];
        for (var i = 0; i < u.Length; i++)
        {
            var row = matrix.Slice(Triangle.Size(i), i + 1);
            T own = u[i], even = row[i] * own, odd = default;
            var j = 0;
            for (; j < i - 1; j += 2)
            {
                T first = row[j], second = row[j + 1];
                even = T.MultiplyAdd(first, u[j], even);
                odd = T.MultiplyAdd(second, u[j + 1], odd);
                p[j] = T.MultiplyAdd(first, own, p[j]);
                p[j + 1] = T.MultiplyAdd(second, own, p[j + 1]);
            }

            if (j < i)
            {
                even = T.MultiplyAdd(row[j], u[j], even);
                p[j] = T.MultiplyAdd(row[j], own, p[j]);
            }

            p[i] = even + odd;
        }

        PackMath.AddScaled(u, T.Of(-0.5f) * PackMath.Dot(u, p), p);
        for (var i = 0; i < u.Length; i++)
        {
            var row = matrix.Slice(Triangle.Size(i), i + 1);
            ReadOnlySpan<T> us = u[..row.Length], ps = p[..row.Length];
            T ownU = -u[i], ownP = -p[i];
            for (var j = 0; j < row.Length; j++)
            {
                row[j] = T.MultiplyAdd(ownU, ps[j], T.MultiplyAdd(ownP, us[j], row[j]));
            }
        }
    }
}
