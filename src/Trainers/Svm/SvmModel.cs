using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Trainers;

/// <summary>
/// A class scores its worst margin against any other, or 0 if it beats them all, in which case it also wins LIBSVM's
/// vote. Unlike a count of votes this is continuous, so it gives probabilities, and rounding cannot make the graph
/// differ.
/// </summary>
internal sealed class SvmModel(
    Standardizer standardizer, KernelFunction kernel, SupportVectors support, Matrix biases, float confidence)
    : StandardizedModel(standardizer)
{
    private const int MostDecisionsAtOnce = 1 << 19;

    private readonly float[] lengths = KernelFunction.SquaredLengths(support.Vectors);

    private int Classes => biases.Rows;

    /// <summary>
    /// For each row, classes × classes decision values: positive where the first class beats the second.
    /// </summary>
    public Matrix Decisions(Matrix features) =>
        InBatches(features, Classes * Classes, (rows, results) =>
            Decide(kernel.Between(rows, support.Vectors, lengths), results));

    public override Matrix Scores(Matrix features) => InBatches(features, Classes, (rows, results) =>
    {
        MatrixSpan similarities = kernel.Between(rows, support.Vectors, lengths);
        var decisions = new Matrix(
            Math.Clamp(MostDecisionsAtOnce / (Classes * Classes), 1, rows.Rows), Classes * Classes);
        for (var first = 0; first < rows.Rows; first += decisions.Rows)
        {
            var count = Math.Min(decisions.Rows, rows.Rows - first);
            Array.Clear(decisions.Data);
            Decide(similarities.RowRange(first, count), ((MatrixSpan)decisions).RowRange(0, count));
            for (var i = 0; i < count * Classes; i++)
            {
                results[first + (i / Classes), i % Classes] =
                    confidence * TensorPrimitives.Min<float>(decisions.Data.AsSpan(i * Classes, Classes));
            }
        }
    });

    public override (Value Scores, Value Embedding) Write(Value features)
    {
        var graph = features.Graph;
        var rows = Standardize(features);
        var sizes = graph.Integers([.. support.Coefficients.Select(own => own.Rows)]);
        var similarities = graph.Op(
            "Split", Classes, [kernel.Write(rows, support.Vectors, lengths), sizes], ("axis", 1));
        var pulls = Value.Concat(
            [.. similarities.Zip(support.Coefficients, (own, weights) => own.MatMul(graph.Constant(weights)))], 1)
            .Reshape(0, Classes, Classes);
        var decisions = pulls - pulls.Transpose(0, 2, 1) + graph.Constant(biases);
        return (decisions.Apply("ReduceMin", ("axes", new[] { 2 }), ("keepdims", 0)) * confidence, rows);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decide(MatrixSpan similarities, MatrixSpan zeroed)
    {
        var first = 0;
        var classes = Classes;
        foreach (var (label, weights) in support.Coefficients.Index())
        {
            Gemm.Add(zeroed.Block(0, label * classes, zeroed.Rows, classes),
                similarities.Block(0, first, zeroed.Rows, weights.Rows), weights);
            first += weights.Rows;
        }

        for (var row = 0; row < zeroed.Rows; row++)
        {
            var pulls = zeroed.Row(row);
            for (var a = 0; a < classes; a++)
            {
                for (var b = 0; b <= a; b++)
                {
                    var decision = pulls[(a * classes) + b] - pulls[(b * classes) + a] + biases[a, b];
                    (pulls[(a * classes) + b], pulls[(b * classes) + a]) = (decision, -decision);
                }
            }
        }
    }
}
