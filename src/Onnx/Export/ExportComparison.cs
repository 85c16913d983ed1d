using System.Numerics.Tensors;
using Google.Protobuf;
using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.OnnxRuntime;
using Onnx;

namespace EegMl.Onnx;

/// <summary>Holds an exported model against its pipeline, on the first rows of the data.</summary>
internal static class ExportComparison
{
    private const int Rows = 5;

    // The length of a row's difference over that of the row. A wrong or missing step is far above it.
    private const double Tolerance = 1e-2;

    public static void Check(ModelProto model, ITransformer pipeline, IDataView data)
    {
        using var onnx = new OnnxContext();
        var rows = onnx.Context.Data.TakeRows(data, Rows);
        string[] inputs = [.. model.Graph.Input.Select(input => input.Name)];
        string[] outputs = [.. model.Graph.Output.Select(output => output.Name)];
        var expected = pipeline.Transform(rows);
        try
        {
            var actual = onnx.Apply(model.ToByteArray(), rows, inputs, outputs).Transform(rows);
            var floats = outputs.Select(name => expected.Schema[name[..^PipelineGraph.OutputSuffix.Length]])
                .Where(column => ColumnTypes.ItemOf(column.Type) == NumberDataViewType.Single);
            if (floats.FirstOrDefault(column => !Agrees(column, actual)).Name is { } wrong)
            {
                throw new InvalidOperationException(
                    $"The ONNX form of this pipeline gives other numbers in column '{wrong}', so nothing was written.");
            }
        }
        catch (Exception error) when (error.GetBaseException() is OnnxRuntimeException cause)
        {
            throw new InvalidOperationException(
                $"The ONNX form of this pipeline does not run, so nothing was written: {cause.Message}", error);
        }

        // Rounding alone can tip a row over a tree's threshold, so most rows must agree, and not all.
        bool Agrees(DataViewSchema.Column column, IDataView actual)
        {
            var close = Read(expected, column.Name).Zip(Read(actual, column.Name), AreClose).ToList();
            return 2 * close.Count(agrees => agrees) >= close.Count;
        }
    }

    private static IEnumerable<float[]> Read(IDataView data, string name) =>
        data.Schema[name].Type is VectorDataViewType
            ? data.GetColumn<float[]>(name)
            : data.GetColumn<float>(name).Select(value => new[] { value });

    private static bool AreClose(float[] expected, float[] actual) =>
        !TensorPrimitives.IsFiniteAll<float>(expected)
        || (expected.Length == actual.Length
            && TensorPrimitives.Distance<float>(expected, actual)
                <= Tolerance * Math.Max(TensorPrimitives.Norm<float>(expected), Tolerance));
}
