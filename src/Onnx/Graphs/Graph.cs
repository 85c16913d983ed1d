using System.Runtime.InteropServices;
using Google.Protobuf;
using Onnx;
using DataType = Onnx.TensorProto.Types.DataType;

namespace EegMl.Onnx;

/// <summary>
/// An ONNX graph under construction (IR 8, opset 17). The first axis of every input and output is the batch.
/// </summary>
internal sealed class Graph
{
    public const string Producer = "EegMl";

    private readonly List<(GraphlessStep Step, Value Input, string Result)> graphless = [];
    private GraphProto graph = new() { Name = "eegml" };
    private int names;

    /// <summary>
    /// The stages in it that have no ONNX form, in order. The result of each is an input of the graph.
    /// </summary>
    public IReadOnlyList<(GraphlessStep Step, Value Input, string Result)> Graphless => graphless;

    public IEnumerable<string> InputNames => graph.Input.Select(input => input.Name);

    public Value Input(string name, params int[] shape)
    {
        graph.Input.Add(Describe(name, shape));
        return new Value(this, name);
    }

    public void Output(string name, Value value, params int[] shape)
    {
        graph.Node.Add(new NodeProto { OpType = "Identity", Input = { value.Name }, Output = { name } });
        graph.Output.Add(Describe(name, shape));
    }

    /// <summary>
    /// An output of a graph that runs on one row, without the batch axis. ML.NET's learners refuse a vector that has
    /// two axes.
    /// </summary>
    public void RowOutput(string name, Value value, int width)
    {
        Output(name, value.Reshape(width), width);
        graph.Output[^1].Type.TensorType.Shape.Dim.RemoveAt(0);
    }

    public Value Constant(ReadOnlySpan<float> values, params ReadOnlySpan<int> shape) =>
        Initializer(DataType.Float, MemoryMarshal.AsBytes(values), shape);

    public Value Constant(ReadOnlySpan<double> values, params ReadOnlySpan<int> shape) =>
        Initializer(DataType.Double, MemoryMarshal.AsBytes(values), shape);

    public Value Constant(Core.Matrix matrix) => Constant(matrix.Data, matrix.Rows, matrix.Columns);

    /// <summary>A vector of 64-bit integers: axes, indices or a shape.</summary>
    public Value Integers(params int[] values) =>
        Initializer(DataType.Int64,
            MemoryMarshal.AsBytes(Array.ConvertAll(values, value => (long)value).AsSpan()), [values.Length]);

    /// <summary>
    /// Adds an operator with one output. A name such as <c>ai.onnx.ml.Scaler</c> carries its domain; a null input is
    /// left out.
    /// </summary>
    public Value Op(string type, Value?[] inputs, params (string Name, object Value)[] attributes) =>
        Op(type, 1, inputs, attributes)[0];

    public Value[] Op(string type, int outputs, Value?[] inputs, params (string Name, object Value)[] attributes)
    {
        var dot = type.LastIndexOf('.');
        var node = new NodeProto { OpType = type[(dot + 1)..], Domain = type[..Math.Max(dot, 0)] };
        node.Input.AddRange(inputs.Select(input => input?.Name ?? ""));
        node.Output.AddRange(Enumerable.Range(0, outputs).Select(_ => Fresh(node.OpType)));
        node.Attribute.AddRange(attributes.Select(attribute => Attributes.Of(attribute.Name, attribute.Value)));
        graph.Node.Add(node);
        return [.. node.Output.Select(name => new Value(this, name, inputs.FirstOrDefault()?.IsDouble ?? false))];
    }

    /// <summary>
    /// Copies another model into this graph, fed by <paramref name="inputs"/> in its own order, and returns its outputs
    /// by name.
    /// </summary>
    public IReadOnlyDictionary<string, Value> Inline(byte[] model, params Value[] inputs)
    {
        var part = ModelProto.Parser.ParseFrom(model).Graph;
        var outputs = Inlining.Copy(part, graph, $"{Fresh("part")}/", [.. inputs.Select(input => input.Name)]);
        return outputs.ToDictionary(output => output.Key, output => new Value(this, output.Value));
    }

    /// <summary>The result of a stage that runs outside ONNX. The graph can then be saved only in parts.</summary>
    public Value Outside(GraphlessStep step, Value input)
    {
        var result = $"eegml.result{graphless.Count}";
        graphless.Add((step, input, result));
        return Input(result, step.Width);
    }

    /// <summary>A graph that computes only this value, for one row.</summary>
    public Graph PartFor(string name, Value value, int width)
    {
        var part = Copy();
        part.graph.Output.Clear();
        part.RowOutput(name, value with { Graph = part }, width);
        Pruning.Apply(part.graph);
        return part;
    }

    /// <summary>What is left to compute once the results of <see cref="Graphless"/> are there.</summary>
    public Graph AfterGraphless()
    {
        if (graphless.Count == 0)
        {
            return this;
        }

        var rest = Copy();
        Pruning.Apply(rest.graph);
        return rest;
    }

    /// <summary>Names the elements of an output, in the form that ML.NET reads as slot names.</summary>
    public void SlotNames(string output, IEnumerable<string> slots)
    {
        var input = $"mlnet.{output}.unusedInput";
        var unused = $"mlnet.{output}.unusedOutput";
        var keys = slots.ToArray();
        var numbers = Enumerable.Range(0, keys.Length).ToArray();
        graph.Initializer.Add(new TensorProto
        {
            Name = input,
            DataType = (int)DataType.String,
            Dims = { 1, 1 },
            StringData = { ByteString.CopyFromUtf8("one") },
        });
        graph.Node.Add(new NodeProto
        {
            Name = $"mlnet.{output}.SlotNames",
            OpType = "LabelEncoder",
            Domain = "ai.onnx.ml",
            Input = { input },
            Output = { unused },
            Attribute = { Attributes.Of("keys_strings", keys), Attributes.Of("values_int64s", numbers) },
        });
        var result = Describe(unused, [1], DataType.Int64);
        result.Type.TensorType.Shape.Dim[0] = new() { DimValue = 1 };
        graph.Output.Add(result);
    }

    public byte[] ToBytes(IReadOnlyDictionary<string, string>? metadata = null)
    {
        if (graphless.Count > 0)
        {
            throw graphless[0].Step.Refusal();
        }

        var model = new ModelProto { IrVersion = 8, ProducerName = Producer, Graph = graph };
        model.OpsetImport.Add(new OperatorSetIdProto { Domain = "", Version = 17 });
        model.OpsetImport.AddRange(graph.Node.Select(node => node.Domain).Where(domain => domain != "").Distinct()
            .Select(domain => new OperatorSetIdProto { Domain = domain, Version = domain == "ai.onnx.ml" ? 2 : 1 }));
        model.MetadataProps.AddRange(
            metadata?.Select(entry => new StringStringEntryProto { Key = entry.Key, Value = entry.Value }) ?? []);
        return model.ToByteArray();
    }

    private Graph Copy() => new() { graph = graph.Clone(), names = names };

    private string Fresh(string kind) => $"{kind}_{++names}";

    private Value Initializer(DataType type, ReadOnlySpan<byte> bytes, ReadOnlySpan<int> shape)
    {
        var tensor =
            new TensorProto { Name = Fresh("constant"), DataType = (int)type, RawData = ByteString.CopyFrom(bytes) };
        tensor.Dims.AddRange(shape.ToArray().Select(size => (long)size));
        graph.Initializer.Add(tensor);
        return new Value(this, tensor.Name, type == DataType.Double);
    }

    public static ValueInfoProto Describe(string name, int[] shape, DataType type = DataType.Float)
    {
        var axes = new TensorShapeProto { Dim = { new TensorShapeProto.Types.Dimension { DimParam = "batch" } } };
        axes.Dim.AddRange(shape.Select(size => new TensorShapeProto.Types.Dimension { DimValue = size }));
        var tensor = new TypeProto { TensorType = new() { ElemType = (int)type, Shape = axes } };
        return new ValueInfoProto { Name = name, Type = tensor };
    }
}
