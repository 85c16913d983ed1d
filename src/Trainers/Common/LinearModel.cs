using System.Numerics.Tensors;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Trainers;

/// <summary>
/// Scores that are (z·weightsᵀ + bias) · confidence for standardised features z, and an embedding that is a linear map
/// of z·weightsᵀ.
/// </summary>
/// <param name="standardizer">Makes z.</param>
/// <param name="weights">A row for each class.</param>
/// <param name="bias">A value for each class.</param>
/// <param name="confidence">See <see cref="Confidence"/>.</param>
/// <param name="embedding">Classes × embedding size. Most trials of a search never ask for it.</param>
internal sealed class LinearModel(
    Standardizer standardizer, Matrix weights, float[] bias, float confidence, Lazy<Matrix> embedding)
    : StandardizedModel(standardizer)
{
    public override int EmbeddingSize => embedding.Value.Columns;

    public static LinearModel OfOneClass(Matrix features) =>
        new(Standardizer.Fit(features), new Matrix(1, features.Columns), [0], 1, new(new Matrix(1, 1)));

    public override Matrix Scores(Matrix features)
    {
        var scores = Project(features);
        for (var row = 0; row < scores.Rows; row++)
        {
            TensorPrimitives.AddMultiply(scores.Row(row), bias, confidence, scores.Row(row));
        }

        return scores;
    }

    public override Matrix Embed(Matrix features) => Gemm.Multiply(Project(features), embedding.Value);

    public override (Value Scores, Value Embedding) Write(Value features)
    {
        var graph = features.Graph;
        var projected = graph.Op("Gemm", [Standardize(features), graph.Constant(weights)], ("transB", 1));
        return ((projected + graph.Constant(bias, bias.Length)) * confidence,
            projected.MatMul(graph.Constant(embedding.Value)));
    }

    private Matrix Project(Matrix features) =>
        InBatches(features, weights.Rows, (rows, results) => Gemm.Add(results, rows, MatrixSpan.TransposeOf(weights)));
}
