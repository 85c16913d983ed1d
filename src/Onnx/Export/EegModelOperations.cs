using System.Diagnostics.CodeAnalysis;
using EegMl.Core;
using Microsoft.ML;

namespace EegMl.Onnx;

/// <summary>What <c>ml.Model</c> cannot do for a pipeline that has EegMl steps.</summary>
[SuppressMessage("Performance", "CA1822", Justification = "A catalog's verbs are called on its instance.")]
public sealed class EegModelOperations
{
    internal EegModelOperations()
    {
    }

    /// <summary>
    /// Writes a fitted pipeline as one ONNX model, with EegMl's steps and ML.NET's own in any order. As with ML.NET's
    /// converter, an input has its column's name and an output has <c>.output</c> after it, and keys count from 1.
    /// Only the columns that the outputs need become inputs, so a model asks for no label.
    /// </summary>
    /// <param name="transform">The pipeline, fitted or loaded.</param>
    /// <param name="inputData">Its input. On the first few rows, the model is checked against the pipeline.</param>
    /// <param name="stream">Receives the model, and nothing if the export fails.</param>
    /// <param name="outputColumns">
    /// By default, the columns that EegMl's steps write and all that are made from them.
    /// </param>
    /// <exception cref="BadInputException">A step has no ONNX form, or a column does not exist.</exception>
    public void ConvertToOnnx(ITransformer transform, IDataView inputData, Stream stream, params string[] outputColumns)
    {
        ArgumentNullException.ThrowIfNull(transform);
        ArgumentNullException.ThrowIfNull(inputData);
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(outputColumns);
        var pipeline = new PipelineGraph(inputData.Schema);
        pipeline.Add(transform);
        var model = pipeline.ToModel(outputColumns);
        ExportComparison.Check(model, transform, inputData);
        Google.Protobuf.MessageExtensions.WriteTo(model, stream);
    }
}
