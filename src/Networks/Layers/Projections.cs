using Microsoft.ML.TorchSharp.AutoFormerV2;
using static TorchSharp.torch;

namespace EegMl.Networks;

/// <summary>Matrix products, and the layers that are made of them.</summary>
internal static class Projections
{
    public static Node MatMul(this Node a, Node b)
    {
        int[] shape = [.. (a.Shape.Length >= b.Shape.Length ? a : b).Shape[..^2], a.Shape[^2], b.Shape[^1]];
        return new Operation(shape, [a, b], t => matmul(t[0], t[1]), v => v[0].MatMul(v[1]))
        {
            Products = (double)Node.Count(shape) * a.Shape[^1],
        };
    }

    /// <summary>Maps the last axis by weights of [outputs, inputs].</summary>
    public static Node Project(this Node x, Node weights) => x.MatMul(weights.Transpose(1, 0));

    public static Node Dense(this Node x, int outputs) =>
        x.Project(Weights.Learned([outputs, x.Shape[^1]])) + Weights.Filled(0, outputs);

    /// <summary>
    /// Attention among the steps of [rows, steps, width]. <paramref name="adjust"/> changes the logits, [rows, heads,
    /// steps, steps].
    /// </summary>
    public static Node Attend(Node queries, Node keys, Node values, int heads, Func<Node, Node> adjust, double dropout)
    {
        var steps = queries.Shape[1];
        var width = queries.Shape[2];
        Node Heads(Node x, params int[] order) => x.Rows(steps, heads, width / heads).Transpose(order);
        var attention = adjust(Heads(queries, 0, 2, 1, 3).MatMul(Heads(keys, 0, 2, 3, 1))).Softmax().Dropout(dropout);
        return attention.MatMul(Heads(values, 0, 2, 1, 3)).Transpose(0, 2, 1, 3).Rows(steps, width);
    }

    /// <summary>Layer normalisation, dense, GELU, dropout, dense, dropout: ML.NET's own block.</summary>
    public static Node FeedForward(this Node x, int hidden, double dropout) => new Block(
        x.Shape,
        x,
        () => new MLP(x.Shape[^1], hidden, dropRatio: dropout),
        (v, state) =>
        {
            var normal = v.Graph.Op("LayerNormalization", [v, state("norm.weight"), state("norm.bias")]);
            var inner = normal.MatMul(state("fc1.weight").Transpose(1, 0)) + state("fc1.bias");
            var gelu = inner * ((inner * Math.Sqrt(0.5)).Apply("Erf") + 1) * 0.5;
            return gelu.MatMul(state("fc2.weight").Transpose(1, 0)) + state("fc2.bias");
        })
    {
        IsRandom = dropout > 0,
        Parameters = (2L * x.Shape[^1] * hidden) + hidden + (3 * x.Shape[^1]),
        Products = 2.0 * x.Size * hidden,
    };
}
