using System.Runtime.CompilerServices;
using EegMl.Core;

namespace EegMl.Features;

/// <summary>Cholesky's factor of a shrunk covariance <see cref="Triangle"/>, on every lane at once.</summary>
internal static class SquareRoot
{
    /// <summary>Overwrites C by the L of C = L Lᵀ, and writes Lᵀ as a square with zeros below its diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Compute<T>(Span<T> matrix, int order, Span<T> transposed)
        where T : unmanaged, IPack<T>
    {
        // Shrinkage keeps every pivot above this, except by rounding.
        var least = Triangle.Trace<T>(matrix, order) * T.Of(CovarianceEstimator.LeastTraceShare / 2);
        transposed.Clear();
        for (var column = 0; column < order; column++)
        {
            var known = matrix.Slice(Triangle.Size(column), column);
            var pivot = T.Sqrt(T.Max(matrix[Triangle.Size(column) + column] - PackMath.Dot<T>(known, known), least));
            var inverse = T.Of(1) / pivot;
            var result = transposed.Slice(column * order, order);
            result[column] = matrix[Triangle.Size(column) + column] = pivot;
            for (var row = column + 1; row < order; row++)
            {
                var entries = matrix.Slice(Triangle.Size(row), column + 1);
                result[row] = entries[column] = (entries[column] - PackMath.Dot<T>(known, entries)) * inverse;
            }
        }
    }
}
