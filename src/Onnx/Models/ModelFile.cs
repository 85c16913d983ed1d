using System.Security.Cryptography;
using System.Text.Json;
using EegMl.Core;
using Google.Protobuf;
using Microsoft.ML;
using Microsoft.ML.Data;
using Onnx;

namespace EegMl.Onnx;

/// <summary>
/// A saved model, checked but not yet running. Both kinds of file hold the same graph, with the metadata inside it.
/// </summary>
/// <param name="Path">The file.</param>
/// <param name="Info">How to call it.</param>
/// <param name="Graph">The ONNX model.</param>
/// <param name="EmbeddingSize">The length of its embedding.</param>
/// <param name="HasPrefix">Whether ML.NET steps in the archive make further inputs of the graph.</param>
internal sealed record ModelFile(string Path, ModelInfo Info, byte[] Graph, int EmbeddingSize, bool HasPrefix)
{
    public const string Signal = "signal";
    public const string Probabilities = "probabilities";
    public const string Embedding = "embedding";

    /// <summary>The further input of a model that adapts, and the further output that it is computed from.</summary>
    public const string Calibration = "calibration";
    public const string Statistics = "statistics";

    /// <summary>Just under what a protocol buffer can hold.</summary>
    public const long MostBytes = 2_000_000_000;

    public static string HashOf(byte[] graph) => Convert.ToHexStringLower(SHA256.HashData(graph));

    public static void WriteOnnx(string path, Graph graph, ModelInfo info) =>
        AtomicFile.WriteBytes(path, Serialize(path, graph, info));

    /// <summary>Stages without an ONNX form become ML.NET steps before the graph, and further inputs of it.</summary>
    public static void WriteZip(string path, Graph graph, ModelInfo info)
    {
        var signal = (Signal, new Matrix(0, info.Input.Size));
        var data = info.Adaptation is { Size: var size }
            ? new MatrixView(signal, (Calibration, new Matrix(0, size)))
            : new MatrixView(signal);
        string[] outputs = info.Adaptation is null
            ? [Probabilities, Embedding]
            : [Probabilities, Embedding, Statistics];
        using var onnx = new OnnxContext();
        var before = new StepChain(onnx, data);
        graph = before.AddGraphless(graph);
        var prefix = before.ToTransformer();
        var bytes = Serialize(path, graph, info);
        using var saved = new MemoryStream();
        var last = onnx.Apply(bytes, prefix?.Transform(data) ?? data, [.. graph.InputNames], outputs);
        onnx.Context.Model.Save(
            new TransformerChain<ITransformer>(prefix is null ? [last] : [prefix, last]), data.Schema, saved);
        AtomicFile.Write(path, stream => ModelZip.Write(saved, stream, info, bytes));
    }

    /// <summary>Reads either kind, which it tells apart by content.</summary>
    public static ModelFile Read(string path)
    {
        if (!File.Exists(path))
        {
            var cause = Directory.Exists(path) ? "is a folder" : "does not exist";
            throw new BadInputException(ModelOfAValue(path) is { } own
                ? $"{path} {cause}. That run has a model for each value: give one of them, such as {own}."
                : $"{path} {cause}. Give the model.zip or model.onnx of a run.");
        }

        try
        {
            using var file = File.OpenRead(path);
            if (file.Length > MostBytes)
            {
                throw new InvalidDataException("it is over the limit of 2 GB");
            }

            var first = file.ReadByte();
            var zipped = first == 'P' && file.ReadByte() == 'K';

            // An ONNX model starts with the tag of its IR version.
            var graph = zipped ? ModelZip.ReadGraph(file) : first == 0x08 ? File.ReadAllBytes(path) : null;
            return (graph is null ? null : Parse(path, graph, zipped))
                ?? throw new BadInputException(
                    $"{path} is not an EegMl model. Give the model.zip or model.onnx of a run.");
        }
        catch (Exception error) when (error is InvalidDataException or InvalidProtocolBufferException or JsonException
            or EndOfStreamException or NotSupportedException)
        {
            throw Damaged(path, error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{path} cannot be read: {error.Message}", error);
        }
    }

    /// <summary>The error for a model that cannot be loaded or run, unless all that it lacks is memory.</summary>
    public static Exception Damaged(string path, Exception error)
    {
        var cause = error is InvalidDataException ? error.Message.TrimEnd('.') : "its content cannot be loaded";
        return MemoryShortage.Caused(error) ? MemoryShortage.In(path, error) : new BadInputException(
            $"{path} is damaged or not a usable model: {cause}. Copy it again, or write it anew with eegml export.",
            error);
    }

    /// <summary>
    /// Where the path is that of a run with <c>--each</c>, or of a model in it, the model of its first value.
    /// </summary>
    private static string? ModelOfAValue(string path)
    {
        var values = System.IO.Path.Combine(
            Directory.Exists(path) ? path : System.IO.Path.GetDirectoryName(path) ?? "", "each");
        return (Directory.Exists(values) ? Directory.GetDirectories(values) : []).Order(StringComparer.Ordinal)
            .Select(folder => System.IO.Path.Combine(folder, "model.zip")).FirstOrDefault(File.Exists);
    }

    private static byte[] Serialize(string path, Graph graph, ModelInfo info)
    {
        try
        {
            ModelMetadata.Check(info);
        }
        catch (InvalidDataException error)
        {
            throw new BadInputException(
                $"{path} was not written, since it could not be opened again: {error.Message}.", error);
        }

        return graph.ToBytes(ModelMetadata.Of(info));
    }

    private static ModelFile? Parse(string path, byte[] bytes, bool zipped)
    {
        var model = ModelProto.Parser.ParseFrom(bytes);
        if (model.Graph is not { } graph || ModelMetadata.Read(path, model) is not { } info)
        {
            return null;
        }

        var inputs = graph.Input.Select(input => input.Name)
            .Except(graph.Initializer.Select(constant => constant.Name)).ToList();
        string[] own = info.Adaptation is null ? [Signal] : [Signal, Calibration];
        var hasPrefix = !inputs.SequenceEqual(own);
        var fault = hasPrefix && !zipped ? $"its only input must be {string.Join(" with ", own)}"
            : info.Adaptation is { Size: var size } && !Axes(graph.Output, Statistics).SequenceEqual([size])
                ? "it cannot compute its calibration"
            : !hasPrefix && !Axes(graph.Input, Signal).SequenceEqual([info.Channels.Count, info.Input.Samples])
                ? "its input is not what its metadata say"
            : !Axes(graph.Output, Probabilities).SequenceEqual([info.Classes.Count])
                ? "it does not give a probability for each class"
            : Axes(graph.Output, Embedding) is not [> 0 and <= 1 << 24] ? "it has no embedding of a usable size"
            : graph.Initializer.Any(constant => constant.ExternalData.Count > 0) ? "it refers to weights in other files"
            : null;
        return fault is null
            ? new ModelFile(path, info, bytes, (int)Axes(graph.Output, Embedding)[0], hasPrefix)
            : throw new InvalidDataException(fault);
    }

    private static long[] Axes(IEnumerable<ValueInfoProto> values, string name) =>
        [.. values.FirstOrDefault(value => value.Name == name)?.Type?.TensorType?.Shape?.Dim.Skip(1)
            .Select(axis => axis.DimValue) ?? []];
}
