using System.Runtime.InteropServices;
using Onnx;

namespace EegMl.Onnx;

/// <summary>
/// A model has one opset, and EegMl's is 17. This rewrites the operators of opsets 11 to 21 that exporters commonly
/// write and whose signature differs. The caller checks the result against the original, which catches the rest.
/// </summary>
internal static class Opset17
{
    /// <summary>Returns the opset that the model had.</summary>
    public static long Convert(ModelProto model)
    {
        var opset = model.OpsetImport.FirstOrDefault(import => import.Domain is "" or "ai.onnx")?.Version ?? 17;
        var graph = model.Graph;
        var nodes = graph.Node.ToList();
        graph.Node.Clear();
        foreach (var node in nodes)
        {
            switch (node.Domain is "" or "ai.onnx" ? node.OpType : null)
            {
                case "Squeeze" or "Unsqueeze" or "ReduceSum" or "Split"
                    when (Take(node, "axes") ?? Take(node, "split")) is { } list:
                    node.Input.Add($"{node.Output[0]}.{list.Name}");
                    graph.Initializer.Add(new TensorProto
                    {
                        Name = node.Input[^1],
                        DataType = (int)TensorProto.Types.DataType.Int64,
                        Dims = { list.Ints.Count },
                        Int64Data = { list.Ints },
                    });
                    break;
                case "Split":
                    Take(node, "num_outputs");
                    break;
                case "Dropout":
                    Take(node, "ratio");
                    break;
                case "Cast":
                    Take(node, "saturate");
                    break;
                case "AveragePool"
                    when node.Attribute.Any(own => own.Name == "dilations" && own.Ints.All(step => step == 1)):
                    Take(node, "dilations");
                    break;
                case "Gelu":
                    var result = Inlining.Copy(
                        Gelu(Take(node, "approximate")?.S.ToStringUtf8() == "tanh"),
                        graph, $"{node.Output[0]}.gelu/", [node.Input[0]]);
                    node.OpType = "Identity";
                    node.Input[0] = result["y"];
                    break;
                case not (null or "ReduceSum") when node.OpType.StartsWith("Reduce", StringComparison.Ordinal):
                    Take(node, "noop_with_empty_axes");
                    if (node.Input is [_, var name] && Integers(graph, name) is { } axes)
                    {
                        node.Input.RemoveAt(1);
                        node.Attribute.Add(Attributes.Of("axes", axes));
                    }

                    break;
            }

            graph.Node.Add(node);
        }

        return opset;
    }

    private static AttributeProto? Take(NodeProto node, string name)
    {
        var attribute = node.Attribute.FirstOrDefault(candidate => candidate.Name == name);
        return attribute is not null && node.Attribute.Remove(attribute) ? attribute : null;
    }

    private static int[]? Integers(GraphProto graph, string name)
    {
        var constant = graph.Node
            .FirstOrDefault(node => node.OpType == "Constant" && node.Output[0] == name)?.Attribute[0];
        var tensor = constant?.T ?? graph.Initializer.FirstOrDefault(candidate => candidate.Name == name);
        var values = tensor is null
            ? constant?.Ints.ToArray()
            : [.. tensor.Int64Data, .. MemoryMarshal.Cast<byte, long>(tensor.RawData.Span)];
        return values is null ? null : Array.ConvertAll(values, value => (int)value);
    }

    /// <summary>GELU, which opset 17 lacks: x · Φ(x), or its approximation by tanh.</summary>
    private static GraphProto Gelu(bool approximate)
    {
        var graph = new Graph();
        var x = graph.Input("x");
        var step = approximate
            ? ((x + (x * x * x * 0.044715)) * Math.Sqrt(2 / Math.PI)).Apply("Tanh")
            : (x * Math.Sqrt(0.5)).Apply("Erf");
        graph.Output("y", x * (step + 1) * 0.5);
        return ModelProto.Parser.ParseFrom(graph.ToBytes()).Graph;
    }
}
