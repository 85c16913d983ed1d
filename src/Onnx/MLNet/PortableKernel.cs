using EegMl.Core;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegMl.Onnx;

/// <summary>
/// ML.NET's hooks for saving a transformer are internal, so a <see cref="KernelTransformer"/> saves a chain of ML.NET's
/// own that does the same.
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
        string[] results = [.. stage.Columns.Outputs.Select((_, i) => $"eegml.output{i}")];
        string[] outputs = stage.Label is null ? results : [.. results, Winner];
        string[] stray = stage.Label is null
            ? []
            : [.. Overwritten.Except([.. stage.Columns.Outputs, stage.Columns.PredictedLabel ?? ""])];
        string[] kept = [.. stray.Where(name => stage.FittedOn.GetColumnOrNull(name) is not null)];
        var empty = new Matrix(0, stage.InputWidth);
        var chain = new StepChain(
            onnx, new MatrixView([.. kept.Append(stage.Columns.Input).Select(name => (name, empty))]));
        var graph = Write(stage, results);

        chain.Copy(Input, stage.Columns.Input);
        chain.Add(chain.AddGraphless(graph), outputs);
        if (stage is { Label: { } label, Columns.PredictedLabel: { } predicted })
        {
            Array.ForEach(kept, name => chain.Copy(Spare(name), name));
            chain.Add(KeyOfWinner(onnx.Context, label));
            chain.Copy(predicted, Predicted);
            Array.ForEach(kept, name => chain.Copy(name, Spare(name)));
        }

        foreach (var (column, result) in stage.Columns.Outputs.Zip(results))
        {
            chain.Copy(column, result);
        }

        chain.Drop([.. graph.InputNames, .. outputs, .. stray.Except(kept), .. kept.Select(Spare)]);
        chain.ToTransformer()!.Save(context);

        static string Spare(string name) => $"eegml.{name}";
    }

    private static Graph Write(KernelTransformer stage, string[] names)
    {
        var graph = new Graph();
        var written = stage.Kernel.Write(graph.Input(Input, stage.InputWidth));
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

        return graph;
    }

    /// <summary>
    /// ML.NET's ONNX step gives only vectors. Naive Bayes, fitted on the identity matrix, turns a one-hot vector into
    /// exactly its key.
    /// </summary>
    private static ITransformer KeyOfWinner(MLContext ml, DataViewSchema.Column label)
    {
        var count = (int)((KeyDataViewType)label.Type).Count;
        var data = new MatrixView(
            [(Winner, Matrix.Identity(count))],
            new DataViewSchema.DetachedColumn(label), [.. Enumerable.Range(0, count)]);
        return ml.MulticlassClassification.Trainers.NaiveBayes(label.Name, Winner).Fit(data);
    }
}
