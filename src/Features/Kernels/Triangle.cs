using System.Runtime.CompilerServices;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>Symmetric matrices, stored as their lower triangle row after row.</summary>
internal static class Triangle
{
    /// <summary>The entries of a matrix of this order, which is also where the row of this number starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Size(int order) => order * (order + 1) / 2;

    public static IEnumerable<(int Row, int Column)> Entries(int order) =>
        Enumerable.Range(0, order).SelectMany(row => Enumerable.Range(0, row + 1).Select(column => (row, column)));

    /// <summary>One of several triangles that lie end to end, as a square.</summary>
    public static Matrix ToMatrix(double[] triangles, int index, int order)
    {
        var square = new Matrix(order, order);
        var at = index * Size(order);
        foreach (var (row, column) in Entries(order))
        {
            square[row, column] = square[column, row] = (float)triangles[at++];
        }

        return square;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Trace<T>(ReadOnlySpan<T> matrix, int order)
        where T : unmanaged, IPack<T>
    {
        T trace = default;
        for (var i = 0; i < order; i++)
        {
            trace += matrix[Size(i) + i];
        }

        return trace;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddToDiagonal<T>(Span<T> matrix, int order, T value)
        where T : unmanaged, IPack<T>
    {
        for (var i = 0; i < order; i++)
        {
            matrix[Size(i) + i] += value;
        }
    }

    /// <summary>The identity matrix in double precision.</summary>
    public static Value Identity(Graph graph, int order) =>
        graph.Constant(
            [.. Enumerable.Range(0, order * order).Select(at => at % (order + 1) == 0 ? 1.0 : 0)], order, order);

    /// <summary>From [batch, count, order, order] to [batch, count, 1, 1].</summary>
    public static Value Trace(Value matrices, Value identity) =>
        (matrices * identity).Sum(3, keep: true).Sum(2, keep: true);
}
