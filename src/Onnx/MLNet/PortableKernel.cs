using EegMl.Core;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegMl.Onnx;

/// <summary>
/// ML.NET's hooks for saving a transformer are internal, so a <see cref="KernelTransformer"/> saves a chain of ML.NET's own that does the same.
/// </summary>
internal static class PortableKernel
{
    // The graph has its own names, since a step may write to the column that it reads.
    private const string Input = "eegml.input";
    private const string Winner = "eegml.winner";
    private const string Predicted = "PredictedLabel";

    /// <summary>The columns that every learner of ML.NET writes, whatever ours are called.</summary>
    private static readonly string[] Overwritten = ["Score", Predicted];

    public static void Save(KernelTransformer stage, ModelSaveContext context)
    {
        using var onnx = new OnnxContext();
        var ml = onnx.Context;
        string[] results = [.. stage.Columns.Outputs.Select((_, i) => $"eegml.output{i}")];
        string[] outputs = stage.Label is null ? results : [.. results, Winner];
        string[] stray = stage.Label is null ? [] : [.. Overwritten.Except([.. stage.Columns.Outputs, stage.Columns.PredictedLabel ?? ""])];
        string[] kept = [.. stray.Where(name => stage.FittedOn.GetColumnOrNull(name) is not null)];
        IDataView data = new MatrixView([.. kept.Append(stage.Columns.Input).Select(name => (name, new Matrix(0, stage.InputWidth)))]);
        var chain = new List<ITransformer>();

        Copy(Input, stage.Columns.Input);
        if (stage.Kernel.StepsWithoutGraph is { } steps)
        {
            Add(steps(onnx, data, Input));
        }

        Add(onnx.Apply(Write(stage, results), data, [Input], outputs));
        if (stage is { Label: { } label, Columns.PredictedLabel: { } predicted })
        {
            Array.ForEach(kept, name => Copy(Spare(name), name));
            Add(KeyOfWinner(ml, label));
            Copy(predicted, Predicted);
            Array.ForEach(kept, name => Copy(name, Spare(name)));
        }

        foreach (var (column, result) in stage.Columns.Outputs.Zip(results))
        {
            Copy(column, result);
        }

        Add(ml.Transforms.DropColumns([Input, .. outputs, .. stray.Except(kept), .. kept.Select(Spare)]).Fit(data));
        ((ICanSaveModel)new TransformerChain<ITransformer>([.. chain])).Save(context);

        static string Spare(string name) => $"eegml.{name}";

        void Copy(string to, string from) => Add(ml.Transforms.CopyColumns(to, from).Fit(data));

        void Add(ITransformer step)
        {
            chain.Add(step);
            data = step.Transform(data);
        }
    }

    private static byte[] Write(KernelTransformer stage, string[] names)
    {
        var graph = new Graph();

        // After steps without a graph, all that is left is to state the vector's size and slot names.
        var written = stage.Kernel.StepsWithoutGraph is null ? stage.Kernel.Write(graph.Input(Input, stage.InputWidth)) : [graph.Input(Input, -1)];
        var values = written.Zip(stage.Kernel.Outputs, (value, output) => value.Reshape(-1, output.Width)).ToList();
        foreach (var (name, value, output) in names.Zip(values, stage.Kernel.Outputs))
        {
            graph.RowOutput(name, value, output.Width);
            if (output.SlotNames is { } slots)
            {
                graph.SlotNames(name, slots);
            }
        }

        if (stage.Label is not null)
        {
            graph.RowOutput(Winner, values[0].Apply("Hardmax", ("axis", 1)), stage.Kernel.Outputs[0].Width);
        }

        return graph.ToBytes();
    }

    /// <summary>ML.NET's ONNX step gives only vectors. Naive Bayes, fitted on the identity matrix, turns a one-hot vector into exactly its key.</summary>
    private static ITransformer KeyOfWinner(MLContext ml, DataViewSchema.Column label)
    {
        var count = (int)((KeyDataViewType)label.Type).Count;
        var data = new MatrixView([(Winner, Matrix.Identity(count))], new DataViewSchema.DetachedColumn(label), [.. Enumerable.Range(0, count)]);
        return ml.MulticlassClassification.Trainers.NaiveBayes(label.Name, Winner).Fit(data);
    }
}
