using Microsoft.ML;
using Onnx;

namespace EegMl.Onnx;

/// <summary>
/// A step that is an ONNX model already: one from <c>ApplyOnnxModel</c>, or one of EegMl's in a pipeline that was
/// loaded from a file. ML.NET cannot convert it, so its graph is copied.
/// </summary>
internal static class OnnxStep
{
    /// <summary>Adds the step to the graph, and returns the columns that it writes.</summary>
    /// <param name="step">The step.</param>
    /// <param name="graph">The whole pipeline's graph.</param>
    /// <param name="columns">The columns so far.</param>
    /// <param name="written">The columns that the step adds.</param>
    public static Dictionary<string, Value> Inline(
        ITransformer step, Graph graph, Dictionary<string, Value> columns, IEnumerable<DataViewSchema.Column> written)
    {
        var model = ModelOf(step);
        var weights = model.Graph.Initializer.Select(tensor => tensor.Name).ToHashSet();
        var inputs = model.Graph.Input.Where(input => !weights.Contains(input.Name))
            .Select(input => columns[input.Name].Reshape([-1, .. AxesOf(input).Skip(1)]));
        Opset17.Convert(model);
        if (model.ProducerName == Graph.Producer)
        {
            KeepBatches(model.Graph);
        }

        var results = graph.Inline(Google.Protobuf.MessageExtensions.ToByteArray(model), [.. inputs]);
        return written.ToDictionary(column => column.Name, column =>
        {
            var result = results.GetValueOrDefault(column.Name) ?? results[column.Name + PipelineGraph.OutputSuffix];
            return result.Reshape(-1, VectorColumn.Width(column));
        });
    }

    // Saving it is the only public way to a step's model.
    private static ModelProto ModelOf(ITransformer step)
    {
        using var zip = new MemoryStream();
        new MLContext().Model.Save(step, inputSchema: null, zip);
        return ModelProto.Parser.ParseFrom(ModelZip.ReadGraph(zip));
    }

    /// <summary>ML.NET feeds 1 along each axis of unstated length.</summary>
    private static IEnumerable<int> AxesOf(ValueInfoProto value) =>
        value.Type.TensorType.Shape.Dim.Select(axis => (int)Math.Max(axis.DimValue, 1));

    /// <summary>Undoes <see cref="Graph.RowOutput"/>, whose last reshape fits only a single row.</summary>
    private static void KeepBatches(GraphProto graph)
    {
        foreach (var output in graph.Output.Where(output => AxesOf(output).Count() == 1))
        {
            var naming = graph.Node.First(node => node.Output[0] == output.Name);
            naming.Input[0] = graph.Node.First(node => node.Output[0] == naming.Input[0]).Input[0];
        }
    }
}
