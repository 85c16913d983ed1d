using System.Numerics.Tensors;

namespace EegMl.Core;

/// <summary>
/// A positive definite matrix as L·Lᵀ.
/// Factoring and solving halve the problem again and again, so that nearly all the work is <see cref="Gemm"/>.
/// </summary>
internal sealed class Cholesky
{
    // Blocks of up to this many rows are not halved again.
    private const int Smallest = 16;

    // Lᵀ, because its rows are contiguous. What lies below the diagonal is undefined.
    private readonly Matrix upper;

    private Cholesky(Matrix upper) => this.upper = upper;

    /// <summary>
    /// Factors in place, reading only the upper triangle. Null if the matrix is not positive definite in single
    /// precision.
    /// </summary>
    public static Cholesky? TryFactor(Matrix symmetric) => Factor(symmetric) ? new Cholesky(symmetric) : null;

    /// <summary>Replaces each column b by A⁻¹b.</summary>
    public void Solve(MatrixSpan columns)
    {
        SolveLower(columns);
        SolveUpper(columns);
    }

    /// <summary>Replaces each column b by L⁻¹b, which whitens it.</summary>
    public void SolveLower(MatrixSpan columns) => Substitute(MatrixSpan.TransposeOf(upper), columns, downwards: true);

    /// <summary>Replaces each column b by L⁻ᵀb.</summary>
    public void SolveUpper(MatrixSpan columns) => Substitute(upper, columns, downwards: false);

    private static int Half(int size) => ((size / 2) + Smallest - 1) / Smallest * Smallest;

    private static bool Factor(MatrixSpan a)
    {
        if (a.Rows <= Smallest)
        {
            return FactorSmall(a);
        }

        var half = Half(a.Rows);
        var rest = a.Rows - half;
        var corner = a.Block(0, 0, half, half);
        var side = a.Block(0, half, half, rest);
        var remainder = a.Block(half, half, rest, rest);
        if (!Factor(corner))
        {
            return false;
        }

        Substitute(corner.Transposed, side, downwards: true);
        Gemm.Add(remainder, side.Transposed, side, -1, upper: true);
        return Factor(remainder);
    }

    private static bool FactorSmall(MatrixSpan a)
    {
        for (var i = 0; i < a.Rows; i++)
        {
            if (!(a[i, i] > 0 && float.IsFinite(a[i, i])))
            {
                return false;
            }

            var row = a.Row(i);
            TensorPrimitives.Divide(row[i..], MathF.Sqrt(row[i]), row[i..]);
            for (var j = i + 1; j < a.Rows; j++)
            {
                TensorPrimitives.MultiplyAdd(row[j..], -row[j], a.Row(j)[j..], a.Row(j)[j..]);
            }
        }

        return true;
    }

    private static void Substitute(MatrixSpan triangle, MatrixSpan b, bool downwards)
    {
        var size = triangle.Rows;
        if (size > Smallest)
        {
            var half = Half(size);
            var (first, firstSize, second, secondSize) = downwards
                ? (0, half, half, size - half)
                : (half, size - half, 0, half);
            Substitute(triangle.Block(first, first, firstSize, firstSize), b.RowRange(first, firstSize), downwards);
            var coupling = triangle.Block(second, first, secondSize, firstSize);
            Gemm.Add(b.RowRange(second, secondSize), coupling, b.RowRange(first, firstSize), -1);
            Substitute(
                triangle.Block(second, second, secondSize, secondSize), b.RowRange(second, secondSize), downwards);
            return;
        }

        for (var step = 0; step < size; step++)
        {
            var i = downwards ? step : size - 1 - step;
            var row = b.Row(i);
            for (var j = downwards ? 0 : i + 1; j < (downwards ? i : size); j++)
            {
                TensorPrimitives.MultiplyAdd(b.Row(j), -triangle[i, j], row, row);
            }

            TensorPrimitives.Divide(row, triangle[i, i], row);
        }
    }
}
