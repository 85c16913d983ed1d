using EegMl.Core;
using EegMl.Onnx;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegMl.Features;

/// <summary>The ML.NET steps that a saved model runs before its graph, for a feature that cannot be part of it.</summary>
internal static class GraphlessStage
{
    private const string Windows = "eegml.windows";

    /// <summary>From the column <c>signal</c>, whose margins may be wider than this filter needs, to a column of features.</summary>
    public static ITransformer Prefix(Preprocessor preprocessor, FittedFeature feature, WindowShape signal, int windowSamples, string column)
    {
        var (channels, spare) = (signal.Channels.Count, ((signal.Samples - windowSamples) / 2) - preprocessor.Margin);
        var (needed, window) = (signal with { Samples = signal.Samples - (2 * spare) }, signal with { Samples = windowSamples });
        var filter = new Kernel(
            [new KernelOutput(window.Size)],
            rows => [preprocessor.Apply(WindowSet.Of(needed, Crop(rows))).ToMatrix()],
            rows => [preprocessor.Write(rows.Reshape(-1, channels, signal.Samples).Slice(2, spare, spare + needed.Samples), windowSamples)]);
        var schema = new MatrixView((ModelFile.Signal, new Matrix(0, signal.Size))).Schema;
        var first = new KernelTransformer(new KernelColumns(ModelFile.Signal, Windows), schema, filter, label: null);
        var second = new KernelTransformer(new KernelColumns(Windows, column), first.GetOutputSchema(schema), FeatureKernels.Of(feature, window), label: null);
        return new TransformerChain<ITransformer>(first, second);

        Matrix Crop(Matrix rows)
        {
            var byChannel = new MatrixSpan(rows.Data, rows.Rows * channels, signal.Samples);
            return new Matrix(rows.Rows, needed.Size, byChannel.Block(0, spare, byChannel.Rows, needed.Samples).ToMatrix().Data);
        }
    }
}
