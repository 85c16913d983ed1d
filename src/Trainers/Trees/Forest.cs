using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Trainers;

/// <summary>Boosted trees: each class's logit is the sum of its own.</summary>
internal sealed class Forest(Standardizer standardizer, IReadOnlyList<Branch[]> roots) : StandardizedModel(standardizer)
{
    public override Matrix Scores(Matrix features) => InBatches(features, roots.Count, (rows, results) =>
    {
        foreach (var (label, trees) in roots.Index())
        {
            Workers.Cancellation.ThrowIfCancellationRequested();
            for (var row = 0; row < rows.Rows; row++)
            {
                foreach (var tree in trees)
                {
                    results[row, label] += tree.Evaluate(rows.Row(row));
                }
            }
        }
    });

    /// <summary>
    /// ONNX's own tree operator has only steps, so this goes down all trees a level at a time. A split's reach is the
    /// share of the row that arrives at it, and the splits of a level lie in a table of classes × places, which padding
    /// keeps rectangular.
    /// </summary>
    public override (Value Scores, Value Embedding) Write(Value features)
    {
        var graph = features.Graph;
        var rows = Standardize(features);

        // A column of zeros gives the constants their batch size. With 1 added, it is the reach of every root.
        var sides = rows.Slice(1, 0, 1) * 0;
        var scores = sides + graph.Constant([.. roots.Select(trees => trees.Sum(tree => tree.Value))], roots.Count);
        sides += 1;
        var level = roots.Select(trees => trees.Select(tree => new Place(tree, 0)).ToList()).ToList();
        while (level.Max(own => own.Count(place => place.IsSplit)) is > 0 and var width)
        {
            var splits = level.SelectMany(
                own => own.Where(place => place.IsSplit).Concat(Enumerable.Repeat(Place.Padding, width)).Take(width))
                .ToList();
            var reach = sides.Gather(1, [.. splits.Select(place => place.Side)]);
            var offsets = rows.Gather(1, [.. splits.Select(place => place.Node.Feature)])
                - Table(node => node.Threshold);
            var high = reach * ((offsets * Table(node => node.Slope)) + 0.5).AtLeast(0).AtMost(1);
            var low = reach - high;
            scores += ((low * Table(node => node.Low?.Value ?? 0)) + (high * Table(node => node.High?.Value ?? 0)))
                .Reshape(0, roots.Count, width).Sum(2);
            sides = Value.Concat([low, high], 1);
            level = [.. splits.Index().Chunk(width)
                .Select(own => own.SelectMany(split => split.Item.Children(split.Index, splits.Count)).ToList())];

            Value Table(Func<Branch, float> read) =>
                graph.Constant([.. splits.Select(place => read(place.Node))], splits.Count);
        }

        return (scores, rows);
    }

    /// <summary>
    /// A node, and where its reach is found among the low and then the high sides of the level above.
    /// </summary>
    private sealed record Place(Branch Node, int Side)
    {
        public static Place Padding { get; } = new(new Branch(0), 0);

        public bool IsSplit => Node.Low is not null;

        public Place[] Children(int index, int count) =>
            Node is { Low: { } low, High: { } high } ? [new(low, index), new(high, count + index)] : [];
    }
}
