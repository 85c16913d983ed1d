using static TorchSharp.torch;

namespace EegMl.Networks;

/// <summary>
/// One tensor in the description of a network. Each kind of node holds both its torch form and its ONNX form, and
/// networks are written in nodes alone, so what trains and what is exported cannot differ. Describing loads no
/// libtorch. The first axis counts the rows that one example becomes.
/// </summary>
internal abstract class Node(int[] shape, Node[] inputs)
{
    public int[] Shape { get; } = shape;

    public Node[] Inputs { get; } = inputs;

    /// <summary>Whether the value depends on the example. The others are exported as constants.</summary>
    public bool Varies { get; protected init; } = inputs.Any(input => input.Varies);

    /// <summary>Multiplications for one example.</summary>
    public double Products { get; init; }

    /// <summary>The numbers in this node that training changes.</summary>
    public long Parameters { get; init; }

    /// <summary>What oneDNN may compute of it, and must be shown to compute rightly.</summary>
    public NativeKernel? Kernel { get; init; }

    public long Size => Count(Shape);

    public static Node operator +(Node a, Node b) => Broadcast("Add", a, b, (x, y) => x + y);

    public static Node operator -(Node a, Node b) => Broadcast("Sub", a, b, (x, y) => x - y);

    public static Node operator *(Node a, Node b) => Broadcast("Mul", a, b, (x, y) => x * y);

    public static Node operator /(Node a, Node b) => Broadcast("Div", a, b, (x, y) => x / y);

    public static Node operator +(Node a, double b) => a + Weights.Constant([(float)b], 1);

    public static Node operator *(Node a, double b) => a * Weights.Constant([(float)b], 1);

    public static long Count(IEnumerable<int> shape) => shape.Aggregate(1L, (count, size) => count * size);

    /// <summary>The nodes that the outputs need, each after its inputs.</summary>
    public static List<Node> Upstream(params Node[] outputs)
    {
        var order = new List<Node>();
        var seen = new HashSet<Node>();
        Array.ForEach(outputs, Visit);
        return order;

        void Visit(Node node)
        {
            if (seen.Add(node))
            {
                Array.ForEach(node.Inputs, Visit);
                order.Add(node);
            }
        }
    }

    private static Operation Broadcast(string type, Node a, Node b, Func<Tensor, Tensor, Tensor> compute)
    {
        var rank = Math.Max(a.Shape.Length, b.Shape.Length);
        int Length(Node node, int fromEnd) => fromEnd <= node.Shape.Length ? node.Shape[^fromEnd] : 1;
        int Longer(int fromEnd) => Math.Max(Length(a, fromEnd), Length(b, fromEnd));
        int[] shape = [.. Enumerable.Range(0, rank).Select(axis => Longer(rank - axis))];
        return new(shape, [a, b], x => compute(x[0], x[1]), x => x[0].Graph.Op(type, [x[0], x[1]]));
    }
}
