using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegMl.Onnx;

/// <summary>A chain of ML.NET's own steps under construction, each fitted on the output of those before it.</summary>
internal sealed class StepChain(OnnxContext onnx, IDataView data)
{
    private readonly List<ITransformer> steps = [];

    public void Add(ITransformer step)
    {
        steps.Add(step);
        data = step.Transform(data);
    }

    public void Add(IEstimator<ITransformer> estimator) => Add(estimator.Fit(data));

    public void Add(Graph graph, params string[] outputs) =>
        Add(onnx.Apply(graph.ToBytes(), data, [.. graph.InputNames], outputs));

    public void Copy(string to, string from) => Add(onnx.Context.Transforms.CopyColumns(to, from));

    public void Drop(params string[] columns) => Add(onnx.Context.Transforms.DropColumns(columns));

    /// <summary>
    /// Adds the steps that compute the graph's stages without an ONNX form, and returns the rest of it.
    /// </summary>
    public Graph AddGraphless(Graph graph)
    {
        foreach (var (step, input, result) in graph.Graphless)
        {
            var column = $"{result}.unsized";
            Add(graph.PartFor(column, input, step.InputWidth), column);
            Add(step.Steps(onnx, data, column));

            // A custom mapping cannot state the size of its vector, which every later step needs.
            var isSized = data.Schema[column].Type is VectorDataViewType { IsKnownSize: true };
            var sized = new Graph();
            sized.RowOutput(result, sized.Input(column, isSized ? step.Width : -1), step.Width);
            Add(sized, result);
            Drop(column);
        }

        return graph.AfterGraphless();
    }

    /// <summary>The steps so far, or null if there are none.</summary>
    public ITransformer? ToTransformer() => steps.Count == 0 ? null : new TransformerChain<ITransformer>([.. steps]);
}
