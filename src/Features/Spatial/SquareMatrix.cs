using EegMl.Core;

namespace EegMl.Features;

/// <summary>Small symmetric matrices of packs that are stored whole, row after row.</summary>
internal static class SquareMatrix
{
    public static T Trace<T>(ReadOnlySpan<T> matrix, int order)
        where T : unmanaged, IPack<T>
    {
        T trace = default;
        for (var at = 0; at < matrix.Length; at += order + 1)
        {
            trace += matrix[at];
        }

        return trace;
    }

    public static void AddToDiagonal<T>(Span<T> matrix, int order, T value)
        where T : unmanaged, IPack<T>
    {
        for (var at = 0; at < matrix.Length; at += order + 1)
        {
            matrix[at] += value;
        }
    }

    /// <summary>
    /// Overwrites <paramref name="matrix"/> by its product with <paramref name="other"/>, which may be itself.
    /// </summary>
    public static void Multiply<T>(Span<T> matrix, ReadOnlySpan<T> other, int order)
        where T : unmanaged, IPack<T>
    {
        using var product = new Rented<T>(matrix.Length);
        RowProducts.All(matrix, order, other, order, order, order, product.Span);
        product.Span.CopyTo(matrix);
    }
}
