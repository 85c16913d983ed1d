using System.Numerics.Tensors;
using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Trainers;

/// <summary>
/// A logit is the logarithm of the summed scores times <paramref name="power"/>. The embedding is the groups' whitened
/// columns.
/// </summary>
internal sealed class FittedFusion(GroupMetric[] fitted, int classes, float power, FusionChoice? choice) : FittedLearner
{
    private const int BatchRows = 128;

    // Groups of one width lie together, so that the graph takes them in one batched product.
    private readonly GroupMetric[] metrics = [.. fitted.OrderBy(metric => metric.Width)];

    public override FusionChoice? Choice => choice;

    public override int EmbeddingSize => metrics.Sum(metric => metric.Width);

    public override Matrix Scores(Matrix features)
    {
        var scores = new Matrix(features.Rows, classes);
        Workers.For((features.Rows + BatchRows - 1) / BatchRows, batch =>
        {
            var (first, count) = (batch * BatchRows, Math.Min(BatchRows, features.Rows - (batch * BatchRows)));
            foreach (var metric in metrics)
            {
                metric.AddScores(
                    ((MatrixSpan)features).RowRange(first, count),
                    scores.Data.AsSpan(first * classes, count * classes));
            }

            for (var row = first; row < first + count; row++)
            {
                TensorPrimitives.Log<float>(scores.Row(row), scores.Row(row));
                TensorPrimitives.Multiply(scores.Row(row), power, scores.Row(row));
            }
        });
        return scores;
    }

    public override Matrix Embed(Matrix features)
    {
        var parts = new Matrix[metrics.Length];
        Workers.For(parts.Length, group => parts[group] = metrics[group].Whiten(features));
        return Matrix.JoinColumns(parts);
    }

    public override (Value Scores, Value Embedding) Write(Value features)
    {
        var parts = metrics.GroupBy(metric => metric.Width).Select(alike => Write(features, [.. alike])).ToList();
        var sums = parts.Select(part => part.Sums).Aggregate((a, b) => a + b);
        return (sums.Apply("Log") * power, Value.Concat([.. parts.Select(part => part.Points)], 1));
    }

    private (Value Sums, Value Points) Write(Value features, GroupMetric[] alike)
    {
        var groups = alike.Length;
        var width = alike[0].Width;
        var own = features.Gather(1, [.. alike.SelectMany(metric => metric.Group.Columns)])
            .Reshape(-1, groups, width).Transpose(1, 0, 2);
        var points = (own - Stack(metric => metric.Centre, 1, width))
            .MatMul(Stack(metric => metric.Whitening.Data, width, width));
        var products = points.MatMul(
            Stack(metric => MatrixSpan.TransposeOf(metric.Means).ToMatrix().Data, width, classes));
        var squares = (products * -2) + Stack(metric => metric.SquaredMeans, 1, classes)
            + (points * points).Sum(2, keep: true);
        return (squares.AtLeast(GroupMetric.NearestSquared).Apply("Reciprocal").Sum(0),
            points.Transpose(1, 0, 2).Reshape(-1, groups * width));

        Value Stack(Func<GroupMetric, float[]> part, int rows, int columns) =>
            features.Graph.Constant(alike.SelectMany(part).ToArray(), groups, rows, columns);
    }
}
