using EegMl.Onnx;
using static TorchSharp.torch;

namespace EegMl.Networks;

/// <summary>
/// Writes a trained model as ONNX. Whatever does not vary with the example, such as a merged kernel, is stored as a
/// constant.
/// </summary>
internal static class Exporter
{
    public static byte[] Export(Blueprint blueprint, TorchModel model)
    {
        var graph = new Graph();
        var windows = graph.Input("windows", blueprint.Windows.Shape[1..]);
        var prepared = Write(model, windows, blueprint.Prepared)[0];
        var views = Write(model, prepared, blueprint.AllViews)[0];
        var outputs = Write(model, views, blueprint.Scores, blueprint.Embedding);
        graph.Output("scores", outputs[0], blueprint.Scores.Shape[1]);
        graph.Output("embedding", outputs[1], blueprint.Embedding.Shape[1]);
        return graph.ToBytes();
    }

    private static Value[] Write(TorchModel model, Value entry, params Node[] outputs)
    {
        var values = new Dictionary<Node, Value>();
        foreach (var node in Node.Upstream(outputs).Where(node => node.Varies))
        {
            var inputs = Array.ConvertAll(node.Inputs, Find);
            values[node] = node switch
            {
                Operation operation => operation.Write(inputs),
                Block block => block.Write(inputs[0], name => Constant(() => model.StateOf(block, name))),
                Disturbance => inputs[0],
                _ => entry,
            };
        }

        return Array.ConvertAll(outputs, Find);

        Value Find(Node node) => values.TryGetValue(node, out var value)
            ? value
            : values[node] = Constant(() => model.Run(null, training: false, node)[0]);

        Value Constant(Func<Tensor> compute)
        {
            using var scope = NewDisposeScope();
            var tensor = compute();
            return entry.Graph.Constant(tensor.Read(), Array.ConvertAll(tensor.shape, size => (int)size));
        }
    }
}
