using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.Trainers;

/// <summary>
/// Σ = kept · RᵀR + ridge · I, by its own factor or, in the dual form, by that of kept · R·Rᵀ + ridge · I
/// with each class's zero eigenvalue raised by lift.
/// </summary>
internal sealed class ShrunkCovariance(Residuals residuals, Cholesky factor, double kept, double ridge, double lift)
{
    public double Kept => kept;

    /// <summary>Σ⁻¹v for each row v.</summary>
    public Matrix Solve(Matrix rows)
    {
        var solved = MatrixSpan.TransposeOf(rows).ToMatrix();
        if (residuals.IsDual)
        {
            // Woodbury: Σ⁻¹v = (v − kept · Rᵀ(kept · R·Rᵀ + ridge · I)⁻¹R·v) / ridge.
            var inner = new Matrix(residuals.Rows, rows.Rows);
            residuals.ByColumns(
                (block, left) => Gemm.Add(inner, block, ((MatrixSpan)solved).RowRange(left, block.Columns)));
            factor.Solve(inner);
            residuals.ByColumns(
                (block, left) => Gemm.Add(
                    ((MatrixSpan)solved).RowRange(left, block.Columns), block.Transposed, inner, (float)-kept));
            TensorPrimitives.Divide(solved.Data, (float)ridge, solved.Data);
        }
        else
        {
            factor.Solve(solved);
        }

        return MatrixSpan.TransposeOf(solved).ToMatrix();
    }

    /// <summary>
    /// kept · rᵀΣ⁻¹r for the given rows r of R: from 0 to 1, how much of Σ along a row is owed to that row.
    /// </summary>
    public double[] Leverages(int[] rows)
    {
        var dual = residuals.IsDual;
        var columns = dual
            ? new Matrix(residuals.Rows, rows.Length)
            : MatrixSpan.TransposeOf(residuals.Take(rows)).ToMatrix();
        for (var i = 0; dual && i < rows.Length; i++)
        {
            columns[rows[i], i] = 1;
        }

        factor.SolveLower(columns);
        var squares = new float[rows.Length];
        for (var row = 0; row < columns.Rows; row++)
        {
            TensorPrimitives.MultiplyAdd<float>(columns.Row(row), columns.Row(row), squares, squares);
        }

        return [.. squares.Zip(rows, (square, row) =>
            dual
                ? 1 - (ridge * square) - (lift / (lift + ridge) / residuals.Counts[residuals.Classes[row]])
                : kept * square)];
    }
}
