using EegMl.Core;
using Google.Protobuf;
using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Runtime;
using Microsoft.ML.Transforms.Onnx;
using Onnx;

namespace EegMl.Onnx;

/// <summary>
/// A pipeline as one graph. EegMl's steps write themselves, and ML.NET converts each of its own alone.
/// </summary>
internal sealed class PipelineGraph
{
    public const string OutputSuffix = ".output";

    private readonly Graph graph = new();
    private readonly Dictionary<string, Value> columns = [];
    private readonly HashSet<string> ownResults = [];
    private readonly DataViewSchema input;
    private DataViewSchema schema;

    public PipelineGraph(DataViewSchema inputSchema)
    {
        input = inputSchema;
        schema = inputSchema;
        foreach (var column in Convertible(inputSchema))
        {
            columns[column.Name] = new Value(graph, column.Name);
        }
    }

    public void Add(ITransformer step)
    {
        if (step is IEnumerable<ITransformer> chain)
        {
            chain.ToList().ForEach(Add);
            return;
        }

        var after = step.GetOutputSchema(schema);
        var written = step switch
        {
            KernelTransformer own => Write(own),
            OnnxTransformer => OnnxStep.Inline(step, graph, columns, Convertible(after).Where(IsAdded)),
            _ => Convert(step, after),
        };
        if (step is KernelTransformer or OnnxTransformer)
        {
            ownResults.UnionWith(written.Values.Select(value => value.Name));
        }

        foreach (var (name, value) in written)
        {
            columns[name] = value;
        }

        schema = after;

        bool IsAdded(DataViewSchema.Column column) => column.Index >= schema.Count;
    }

    /// <summary>The model with these outputs, or with the default ones where none is named.</summary>
    public ModelProto ToModel(IReadOnlyList<string> outputs)
    {
        var model = ModelProto.Parser.ParseFrom(graph.ToBytes());
        var whole = model.Graph;
        whole.Input.AddRange(Convertible(input).Select(column => ColumnTypes.Describe(column.Name, column.Type)));
        foreach (var name in outputs.Count > 0 ? outputs.Distinct() : DefaultOutputs(whole))
        {
            var column = VectorColumn.Any(schema, name);
            var value = ColumnTypes.HasOnnxType(column.Type)
                ? columns[name]
                : throw new BadInputException($"Column '{name}' holds {column.Type}, which ONNX lacks. Leave it out.");
            whole.Node.Add(
                new NodeProto { OpType = "Identity", Input = { value.Name }, Output = { name + OutputSuffix } });
            whole.Output.Add(ColumnTypes.Describe(name + OutputSuffix, column.Type));
        }

        Pruning.Apply(whole);
        return whole.Output.Count > 0
            ? model
            : throw new BadInputException("The pipeline computes no column to export.");
    }

    private static IEnumerable<DataViewSchema.Column> Convertible(DataViewSchema schema) =>
        schema.Where(column => !column.IsHidden && ColumnTypes.HasOnnxType(column.Type));

    private IEnumerable<string> DefaultOutputs(GraphProto whole)
    {
        var reached = new HashSet<string>(ownResults);
        foreach (var node in whole.Node.Where(node => ownResults.Count == 0 || node.Input.Any(reached.Contains)))
        {
            reached.UnionWith(node.Output);
        }

        return Convertible(schema).Select(column => column.Name).Where(name => reached.Contains(columns[name].Name));
    }

    private Dictionary<string, Value> Write(KernelTransformer step)
    {
        var results = step.Kernel.Write(columns[step.Columns.Input].Reshape(-1, step.InputWidth));
        var written = step.Columns.Outputs.Zip(results, step.Kernel.Outputs)
            .ToDictionary(output => output.First, output => output.Second.Reshape(-1, output.Third.Width));
        if (step.Columns.PredictedLabel is { } predicted)
        {
            // Key 0 is a missing value, so keys count from 1.
            var winner = written[step.Columns.Outputs[0]].Apply("ArgMax", ("axis", 1)) + graph.Integers(1);
            written[predicted] = winner.Apply("Cast", ("to", (int)TensorProto.Types.DataType.Uint32));
        }

        return written;
    }

    private Dictionary<string, Value> Convert(ITransformer step, DataViewSchema after)
    {
        var part = ConvertAlone(step, [.. Convertible(after).Select(column => column.Name)]);
        var inputs = part.Graph.Input.Select(fed => fed.Name).ToList();

        // The converter passes each column that the step leaves alone from an input straight to an output.
        var untouched = part.Graph.Node
            .Where(node => node.OpType == "Identity" && inputs.Contains(node.Input[0]))
            .Where(node => node.Output[0] == node.Input[0] + OutputSuffix)
            .Select(node => node.Output[0]);
        var changed = Convertible(after).Select(column => column.Name + OutputSuffix).Except(untouched).ToList();
        Opset17.Convert(part);
        var results = graph.Inline(part.ToByteArray(), [.. inputs.Select(name => columns[name])]);
        return changed.ToDictionary(name => name[..^OutputSuffix.Length], name => results[name]);
    }

    private ModelProto ConvertAlone(ITransformer step, string[] outputs)
    {
        var visible = new DataViewSchema.Builder();
        visible.AddColumns(Convertible(schema));
        var ml = new MLContext();
        var leftOut = false;

        // Of a step that it cannot convert, the converter only logs a warning.
        ml.Log += (_, entry) => leftOut |= entry.Kind == ChannelMessageKind.Warning
            && entry.RawMessage.Contains("cannot save itself as ONNX", StringComparison.Ordinal);
        using var stream = new MemoryStream();
        try
        {
            ml.Model.ConvertToOnnx(step, new EmptyView(visible.ToSchema()), stream, outputs);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or NotSupportedException)
        {
            throw Refusal(error);
        }

        return leftOut ? throw Refusal(null) : ModelProto.Parser.ParseFrom(stream.ToArray());

        BadInputException Refusal(Exception? cause) => new(
            $"ML.NET cannot convert the step {step.GetType().Name.Split('`')[0]} to ONNX. "
            + "Take it out of the pipeline, or save that with ml.Model.Save.",
            cause);
    }

    /// <summary>Data without a past, at which ML.NET's converter stops walking back.</summary>
    private sealed class EmptyView(DataViewSchema schema) : IDataView
    {
        public bool CanShuffle => false;

        public DataViewSchema Schema => schema;

        public long? GetRowCount() => 0;

        public DataViewRowCursor GetRowCursor(IEnumerable<DataViewSchema.Column> columnsNeeded, Random? rand = null) =>
            new NoRows(schema);

        public DataViewRowCursor[] GetRowCursorSet(
            IEnumerable<DataViewSchema.Column> columnsNeeded, int n, Random? rand = null) => [new NoRows(schema)];
    }

    private sealed class NoRows(DataViewSchema schema) : CountingCursor(schema, 0)
    {
        public override ValueGetter<TValue> GetGetter<TValue>(DataViewSchema.Column column) => (ref TValue _) => { };
    }
}
