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
        var describe = FeatureKernels.Of(feature, window);
        var first = new KernelTransformer(new KernelColumns(ModelFile.Signal, Windows),
            new MatrixView((ModelFile.Signal, new Matrix(0, signal.Size))).Schema, filter, null);
        return new TransformerChain<ITransformer>(first,
            new KernelTransformer(new KernelColumns(Windows, column), first.GetOutputSchema(first.FittedOn), describe, null));

        Matrix Crop(Matrix rows) =>
            new(rows.Rows, needed.Size, new MatrixSpan(rows.Data, rows.Rows * channels, signal.Samples)
                .Block(0, spare, rows.Rows * channels, needed.Samples).ToMatrix().Data);
    }
}
