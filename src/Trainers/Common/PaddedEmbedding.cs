using System.Numerics.Tensors;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Trainers;

/// <summary>
/// A learner whose embedding goes on with further sums of the standardised features. Its scores are unchanged.
/// Eight people give seven discriminant directions, and strangers differ in many more than those. Wide features get
/// <see cref="BlockDiscriminants"/>, and narrow ones random sums, which lose little of so few columns.
/// </summary>
/// <param name="inner">Gives the scores, and the start of the embedding.</param>
/// <param name="standardizer">For the features.</param>
/// <param name="axes">A row of weights for each sum.</param>
internal sealed class PaddedEmbedding(FittedLearner inner, Standardizer standardizer, Matrix axes)
    : StandardizedModel(standardizer)
{
    // A sum that is constant inside each class would otherwise count infinitely.
    private const float LeastVariance = 1e-4f;

    public override int EmbeddingSize => inner.EmbeddingSize + axes.Rows;

    public override FusionChoice? Choice => inner.Choice;

    /// <summary>
    /// The learner itself where its embedding is as long as is wanted, or as the features. Every class must have a row.
    /// </summary>
    public static FittedLearner Of(FittedLearner fitted, TrainingSet training)
    {
        // Many classes give directions enough, and counting those would take an eigendecomposition that most trials
        // never need.
        var wanted = training.WantedEmbeddingSize;
        var columns = training.Features.Columns;
        if (training.Labels.ClassCount > wanted || fitted.EmbeddingSize >= Math.Min(wanted, columns))
        {
            return fitted;
        }

        var count = Math.Min(wanted - fitted.EmbeddingSize, columns);
        if (columns > 2 * BlockDiscriminants.BlockWidth
            && BlockDiscriminants.Axes(training, count) is { Rows: > 0 } learnt)
        {
            return new PaddedEmbedding(fitted, Standardizer.Fit(training.Features), learnt);
        }

        var axes = RandomSums(count, columns, training.Seed);
        var residuals = new Residuals(training, Pooling.ByClass);
        var variances = new float[axes.Rows];
        residuals.ByRows((block, _) =>
        {
            var sums = Gemm.MultiplyTransposed(axes, block);
            for (var axis = 0; axis < axes.Rows; axis++)
            {
                variances[axis] += TensorPrimitives.SumOfSquares<float>(sums.Row(axis));
            }
        });

        // Like a discriminant direction, each gets unit variance inside a class.
        for (var axis = 0; axis < axes.Rows; axis++)
        {
            var deviation = MathF.Sqrt(Math.Max(variances[axis], LeastVariance));
            TensorPrimitives.Divide(axes.Row(axis), deviation, axes.Row(axis));
        }

        return new PaddedEmbedding(fitted, residuals.Standardizer, axes);
    }

    public override Matrix Scores(Matrix features) => inner.Scores(features);

    public override Matrix Embed(Matrix features)
    {
        var sums = InBatches(
            features, axes.Rows, (rows, results) => Gemm.Add(results, rows, MatrixSpan.TransposeOf(axes)));
        return Matrix.JoinColumns([inner.Embed(features), sums]);
    }

    public override (Value Scores, Value Embedding) Write(Value features)
    {
        var (scores, embedding) = inner.Write(features);
        var sums = features.Graph.Op("Gemm", [Standardize(features), features.Graph.Constant(axes)], ("transB", 1));
        return (scores, Value.Concat([embedding, sums], 1));
    }

    /// <summary>Each column goes into one of the sums, with a random sign.</summary>
    private static Matrix RandomSums(int count, int columns, int seed)
    {
        var random = new Random(seed);
        int[] order = [.. Enumerable.Range(0, columns)];
        random.Shuffle(order);
        var sums = new Matrix(count, columns);
        foreach (var (place, column) in order.Index())
        {
            sums[place % count, column] = (2 * random.Next(2)) - 1;
        }

        return sums;
    }
}
