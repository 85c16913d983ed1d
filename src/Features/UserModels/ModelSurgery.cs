using System.Globalization;
using EegMl.Core;
using EegMl.Onnx;
using Google.Protobuf;
using Onnx;

namespace EegMl.Features;

/// <summary>
/// Changes that make a user's graph a part of another. What cannot be done is an <see cref="InvalidDataException"/>.
/// </summary>
internal static class ModelSurgery
{
    /// <summary>Makes one tensor the only output, drops whatever it does not depend on, and returns its name.</summary>
    public static string KeepOnly(GraphProto graph, string? output)
    {
        var outputs = graph.Output.Select(value => value.Name).ToList();
        output ??= outputs.Contains("embedding") ? "embedding" : outputs.FirstOrDefault() ?? "";
        if (!graph.Node.Any(node => node.Output.Contains(output)))
        {
            throw new InvalidDataException(
                $"it computes nothing called '{output}'. Its outputs are {Spelling.List(outputs)}");
        }

        var floats = new TypeProto { TensorType = new() { ElemType = (int)TensorProto.Types.DataType.Float } };
        graph.Output.Clear();
        graph.Output.Add(new ValueInfoProto { Name = output, Type = floats });
        Pruning.Apply(graph);
        return output;
    }

    /// <summary>Reads in the weights that an exporter left in files beside the model.</summary>
    public static void EmbedWeights(GraphProto graph, string modelPath)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(modelPath))!;
        var stored = graph.Initializer.Where(tensor => tensor.DataLocation == TensorProto.Types.DataLocation.External);
        foreach (var tensor in stored)
        {
            var name = Entry("location") ?? "";
            var file = new FileInfo(Path.Combine(folder, name));
            if (name != file.Name || !file.Exists || file.LinkTarget is not null)
            {
                throw new InvalidDataException($"its weights are in '{name}', which must be a plain file beside it");
            }

            var offset = Number("offset") ?? 0;
            var length = Number("length") ?? (file.Length - offset);
            if (length < 0 || length > Math.Min(file.Length - offset, Array.MaxLength))
            {
                throw new InvalidDataException($"its weights in '{name}' are cut short, or over 2 GB");
            }

            using var stream = file.OpenRead();
            var bytes = new byte[length];
            stream.Position = offset;
            stream.ReadExactly(bytes);
            tensor.RawData = UnsafeByteOperations.UnsafeWrap(bytes);
            tensor.DataLocation = TensorProto.Types.DataLocation.Default;
            tensor.ExternalData.Clear();

            string? Entry(string key) => tensor.ExternalData.FirstOrDefault(entry => entry.Key == key)?.Value;

            long? Number(string key) =>
                long.TryParse(Entry(key), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
                    ? number
                    : null;
        }
    }

    /// <summary>
    /// A graph that runs <paramref name="body"/> once for each slice along the first axis of its input.
    /// </summary>
    public static GraphProto ForEachRow(GraphProto body)
    {
        const string Rows = "eegml.rows", Results = "eegml.results";
        var attribute = new AttributeProto { Name = "body", Type = AttributeProto.Types.AttributeType.Graph, G = body };
        var inputs = Attributes.Of("num_scan_inputs", 1);
        return new GraphProto
        {
            Input = { new ValueInfoProto { Name = Rows } },
            Node =
            {
                new NodeProto
                {
                    OpType = "Scan", Input = { Rows }, Output = { Results }, Attribute = { attribute, inputs },
                },
            },
            Output = { new ValueInfoProto { Name = Results } },
        };
    }
}
