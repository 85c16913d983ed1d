using Onnx;

namespace EegMl.Onnx;

/// <summary>Drops the operators, weights and inputs that no output of a graph depends on.</summary>
internal static class Pruning
{
    public static void Apply(GraphProto graph)
    {
        var needed = graph.Output.Select(output => output.Name).ToHashSet();
        var nodes = new Stack<NodeProto>();
        foreach (var node in graph.Node.Reverse().Where(node => node.Output.Any(needed.Contains)))
        {
            nodes.Push(node);
            needed.UnionWith(Within(node).SelectMany(inner => inner.Input).Where(name => name != ""));
        }

        var weights = graph.Initializer.Where(tensor => needed.Contains(tensor.Name)).ToList();
        needed.ExceptWith(weights.Select(tensor => tensor.Name));
        Replace(graph.Input, [.. graph.Input.Where(input => needed.Contains(input.Name))]);
        Replace(graph.Node, [.. nodes]);
        Replace(graph.Initializer, weights);
        graph.ValueInfo.Clear();
    }

    private static void Replace<T>(ICollection<T> items, List<T> replacement)
    {
        items.Clear();
        replacement.ForEach(items.Add);
    }

    /// <summary>An operator, and those in its loops and branches.</summary>
    private static IEnumerable<NodeProto> Within(NodeProto node) => node.Attribute
        .Where(attribute => attribute.G is not null)
        .SelectMany(attribute => attribute.G.Node)
        .SelectMany(Within)
        .Prepend(node);
}
