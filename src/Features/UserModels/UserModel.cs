using System.Diagnostics.CodeAnalysis;
using EegMl.Core;
using EegMl.Onnx;
using Google.Protobuf;
using Microsoft.ML.OnnxRuntime;
using Onnx;

namespace EegMl.Features;

/// <summary>
/// A user's ONNX model, rewritten to run inside an EegMl graph on batches of windows, and checked against the original.
/// </summary>
[SuppressMessage(
    "Design", "CA1001", Justification = "A fitted feature has no owner; the session's finaliser frees it.")]
internal sealed class UserModel : FittedFeature
{
    private const double Tolerance = 1e-3;

    // A search asks for the width and the cost of a feature far more often than it changes the model.
    private static Opened? latest;

    private readonly string path;
    private readonly ModelInput input;
    private readonly byte[] part;
    private readonly GraphSession session;

    private UserModel(string path, string? output, WindowShape shape)
    {
        this.path = path;
        var model = ModelProto.Parser.ParseFrom(File.ReadAllBytes(path));
        output = ModelSurgery.KeepOnly(
            model.Graph ?? throw new InvalidDataException("it is not an ONNX model"), output);
        ModelSurgery.EmbedWeights(model.Graph, path);
        input = new ModelInput(path, model, shape);
        var probe = WindowSet.Of(shape, NoiseWindows.Of(shape, count: 2));
        var expected = RunAlone(model, output, probe);
        SlotNames = [.. Enumerable.Range(0, expected.Length / probe.Count).Select(slot => $"{output}/{slot}")];

        var opset = Opset17.Convert(model);
        model.Graph = input.TakesBatches ? model.Graph : ModelSurgery.ForEachRow(model.Graph);
        part = model.ToByteArray();
        Cost = 20_000 + (2.0 * shape.Size) + part.Length;
        try
        {
            session = new GraphSession(GraphOf(shape, Write, SlotNames.Count));
            var actual = session.Run(probe, "result")[0].Data;
            var limit = Tolerance * expected.Select(Math.Abs).Append(1).Max();
            if (actual.Length != expected.Length
                || actual.Zip(expected).Any(pair => !(Math.Abs(pair.First - pair.Second) <= limit)))
            {
                throw Unportable("its results are not finite, or change");
            }
        }
        catch (OnnxRuntimeException error)
        {
            throw Unportable(error.Message.ReplaceLineEndings(" "));
        }

        InvalidDataException Unportable(string cause) => new(
            $"it does not run on batches inside an EegMl model ({cause}). It has opset {opset}: "
            + "export it in evaluation mode with opset 17");
    }

    public override IReadOnlyList<string> SlotNames { get; }

    /// <summary>Roughly the nanoseconds for one window, taking each weight to be used a few dozen times.</summary>
    public double Cost { get; }

    public static UserModel Open(string path, string? output, WindowShape shape)
    {
        try
        {
            // A link's own length and date stay the same when its target changes.
            var link = new FileInfo(path);
            var file = link.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? link;
            var key = $"{link.FullName}|{file.FullName}|{file.LastWriteTimeUtc.Ticks}|{file.Length}|{output}|"
                + $"{shape.RateHz}|{shape.Samples}|{string.Join('|', shape.Channels)}";
            var opened = latest is { } known && known.Key == key
                ? known
                : new Opened(key, new UserModel(path, output, shape));
            latest = opened;
            return opened.Model;
        }
        catch (Exception error)
            when (error is InvalidDataException or IOException or UnauthorizedAccessException or OnnxRuntimeException)
        {
            var cause = error is InvalidProtocolBufferException
                ? "it is not an ONNX model"
                : error.Message.ReplaceLineEndings(" ").TrimEnd('.', ' ');
            throw new BadInputException($"{path} cannot be used as a feature: {cause}.", error);
        }
    }

    public override Matrix Transform(WindowSet windows)
    {
        var features = windows.Count == 0 ? new Matrix(0, SlotNames.Count) : session.Run(windows, "result")[0];
        return Array.TrueForAll(features.Data, float.IsFinite)
            ? features
            : throw new BadInputException(
                $"{path} gives NaN or infinity for some windows. "
                + "Check how it treats flat channels, and that it expects microvolts.");
    }

    public override Value Write(Value windows)
    {
        var fed = input.Write(windows);
        var rows = input.TakesBatches ? fed : windows.Graph.Op("Unsqueeze", [fed, windows.Graph.Integers(1)]);
        return windows.Graph.Inline(part, rows).Values.Single().ToSingle().Reshape(-1, SlotNames.Count);
    }

    private static byte[] GraphOf(WindowShape shape, Func<Value, Value> write, int width)
    {
        var graph = new Graph();
        graph.Output("result", write(graph.Input("signal", shape.Channels.Count, shape.Samples)), width);
        return graph.ToBytes();
    }

    /// <summary>What the model, in its own opset, makes of each window alone.</summary>
    private float[] RunAlone(ModelProto model, string output, WindowSet windows)
    {
        using var feeder = new GraphSession(
            GraphOf(windows.Shape, signal => input.Write(signal).Reshape(0, -1), input.Size));
        using var original = new GraphSession(model.ToByteArray());
        var fed = feeder.Run(windows, "result")[0];
        return [.. Enumerable.Range(0, fed.Rows)
            .SelectMany(row => original.Run([fed.TakeRows([row])], output)[0].Data)];
    }

    private sealed record Opened(string Key, UserModel Model);
}
