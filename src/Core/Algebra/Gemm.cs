using System.Numerics;
using System.Runtime.Intrinsics;

namespace EegMl.Core;

/// <summary>
/// Matrix products in single precision. Large ones are spread over the <see cref="Workers"/>. <see cref="Add"/>
/// allocates nothing for a small one.
/// </summary>
internal static class Gemm
{
    /// <summary>
    /// C += scale · A·B. C must not overlap A or B. With <paramref name="upper"/>, what lies below C's diagonal is left
    /// undefined.
    /// </summary>
    public static void Add(MatrixSpan c, MatrixSpan a, MatrixSpan b, float scale = 1, bool upper = false)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            BlockedProduct<WideLanes, Vector512<float>>.Add(c, a, b, scale, upper);
        }
        else
        {
            BlockedProduct<PortableLanes, Vector<float>>.Add(c, a, b, scale, upper);
        }
    }

    /// <summary>A·B.</summary>
    public static Matrix Multiply(MatrixSpan a, MatrixSpan b)
    {
        var c = new Matrix(a.Rows, b.Columns);
        Add(c, a, b);
        return c;
    }

    /// <summary>A·Bᵀ.</summary>
    public static Matrix MultiplyTransposed(MatrixSpan a, MatrixSpan b) => Multiply(a, b.Transposed);

    /// <summary>Aᵀ·B.</summary>
    public static Matrix TransposedMultiply(MatrixSpan a, MatrixSpan b) => Multiply(a.Transposed, b);

    /// <summary>Aᵀ·A, for half the work.</summary>
    public static Matrix Scatter(MatrixSpan a) => Gram(a.Transposed);

    /// <summary>A·Aᵀ, for half the work.</summary>
    public static Matrix Gram(MatrixSpan a)
    {
        var c = new Matrix(a.Rows, a.Rows);
        Add(c, a, a.Transposed, upper: true);
        MirrorUpper(c);
        return c;
    }

    /// <summary>Copies the upper triangle of a square matrix onto the lower.</summary>
    public static unsafe void MirrorUpper(MatrixSpan square)
    {
        const int Block = 16;
        ArgumentOutOfRangeException.ThrowIfNotEqual(square.Columns, square.Rows);
        nint stride = square.RowStride;
        fixed (float* values = square.Values)
        {
            for (var top = 0; top < square.Rows; top += Block)
            {
                var end = Math.Min(top + Block, square.Rows);
                var above = values + (top * stride) + end;
                var below = values + (end * stride) + top;
                GemmPacking.Transpose(above, stride, below, stride, end - top, square.Rows - end);
                for (var row = top; row < end; row++)
                {
                    for (var column = top; column < row; column++)
                    {
                        values[(row * stride) + column] = values[(column * stride) + row];
                    }
                }
            }
        }
    }
}
