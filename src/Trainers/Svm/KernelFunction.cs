using System.Numerics.Tensors;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Trainers;

/// <summary>
/// Blocks of a kernel matrix, each from one matrix product. Without a <paramref name="Gamma"/> the kernel is linear.
/// </summary>
internal sealed record KernelFunction(float? Gamma)
{
    // Lower exponents lead to subnormal numbers, which slow down whatever uses them.
    private const float LeastExponent = -50;

    public static float[] SquaredLengths(MatrixSpan rows)
    {
        var lengths = new float[rows.Rows];
        for (var row = 0; row < lengths.Length; row++)
        {
            lengths[row] = TensorPrimitives.SumOfSquares<float>(rows.Row(row));
        }

        return lengths;
    }

    public Matrix Among(Matrix rows)
    {
        var products = Gemm.Gram(rows);
        float[] lengths = [.. Enumerable.Range(0, rows.Rows).Select(row => products[row, row])];
        return Finish(products, lengths, lengths);
    }

    public Matrix Between(MatrixSpan rows, Matrix others, float[] otherLengths) =>
        Finish(Gemm.MultiplyTransposed(rows, others), SquaredLengths(rows), otherLengths);

    public Value Write(Value rows, Matrix others, float[] otherLengths)
    {
        var products = rows.Graph.Op("Gemm", [rows, rows.Graph.Constant(others)], ("transB", 1));
        if (Gamma is not { } gamma)
        {
            return products;
        }

        var distances = (products * -2) + rows.Graph.Constant(otherLengths, otherLengths.Length)
            + (rows * rows).Sum(1, keep: true);
        return (distances * -gamma).AtLeast(LeastExponent).AtMost(0).Apply("Exp");
    }

    private Matrix Finish(Matrix products, float[] lengths, float[] otherLengths)
    {
        if (Gamma is { } gamma)
        {
            Workers.For(products.Rows, index =>
            {
                var row = products.Row(index);
                TensorPrimitives.MultiplyAdd(row, -2, otherLengths, row);
                TensorPrimitives.Add(row, lengths[index], row);
                TensorPrimitives.Multiply(row, -gamma, row);
                TensorPrimitives.Clamp(row, LeastExponent, 0, row);
                TensorPrimitives.Exp(row, row);
            });
        }

        return products;
    }
}
