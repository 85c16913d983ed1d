using System.Numerics.Tensors;
using EegMl.Core;
using EegMl.Onnx;
using EegMl.Signals;

namespace EegMl.Features;

/// <summary>Fits stages on an ML.NET column of flat windows.</summary>
internal static class FeatureKernels
{
    private const int RowsInspected = 256;
    private const float LeastMicrovolts = 0.01f;

    public static Kernel Of(Feature feature, WindowShape shape, KernelData data, string column)
    {
        if (data.Width != shape.Size)
        {
            throw WrongWidth(
                column, data, shape, ". Windows that were loaded with a margin go through Preprocess first");
        }

        RequireMicrovolts(column, data, shape);
        var training = WindowSet.Of(shape, feature.LearnsFromSignal ? data.Rows : new Matrix(0, shape.Size));
        return Of(feature.Fit(training, feature.UsesLabels ? data.Labels : null), shape);
    }

    public static Kernel Of(FittedFeature fitted, WindowShape shape) => new(
        [new KernelOutput(fitted.SlotNames)],
        rows => [fitted.Transform(WindowSet.Of(shape, rows))],
        rows => [fitted.Write(rows.Reshape(-1, shape.Channels.Count, shape.Samples))]);

    public static Kernel Of(Preprocessing preprocessing, WindowShape shape, KernelData data, string column)
    {
        var preprocessor = preprocessing.Prepare(shape.Channels, shape.RateHz);
        var wide = shape with { Samples = shape.Samples + (2 * preprocessor.Margin) };
        var given = data.Width == wide.Size ? wide
            : data.Width == shape.Size ? shape
            : throw WrongWidth(column, data, shape, $", or {wide.Size} with this filter's margins");
        RequireMicrovolts(column, data, given);
        var missing = (wide.Samples - given.Samples) / 2;
        return new Kernel(
            [new KernelOutput(shape.Size)],
            rows => [preprocessor.Apply(new Reflected(rows, wide, missing)).ToMatrix()],
            rows => [preprocessor.Write(WithMargins(rows), shape.Samples)]);

        Value WithMargins(Value rows) =>
            rows.Reshape(-1, shape.Channels.Count, given.Samples).Reflected(given.Samples, missing);
    }

    /// <summary>
    /// MNE gives volts, in which all power lies under <see cref="Power.Floor"/> and every window has the same features.
    /// </summary>
    private static void RequireMicrovolts(string column, KernelData data, WindowShape shape)
    {
        var largest = 0f;
        foreach (var channel in data.Scan().Take(RowsInspected).SelectMany(row => row.Values.Chunk(shape.Samples)))
        {
            largest = float.MaxNumber(
                largest, TensorPrimitives.Max<float>(channel) - TensorPrimitives.Min<float>(channel));
            if (largest >= LeastMicrovolts)
            {
                return;
            }
        }

        if (largest > 0)
        {
            throw new BadInputException(OneLine.Of($"""
                The first windows of column '{column}' vary by at most {largest:G2}, which looks like volts.
                Give microvolts: multiply by 1,000,000.
                """));
        }
    }

    private static BadInputException WrongWidth(string column, KernelData data, WindowShape shape, string more) => new(
        $"Column '{column}' holds {data.Width} numbers in a row, "
        + $"and {shape.Channels.Count} channels of {shape.Samples} samples make {shape.Size}{more}.");

    private sealed class Reflected(Matrix rows, WindowShape wide, int margin) : WindowSet(wide, rows.Rows)
    {
        public override void Read(int index, Span<float> destination)
        {
            var samples = Shape.Samples - (2 * margin);
            for (var channel = 0; channel < Shape.Channels.Count; channel++)
            {
                Windowing.Reflect(
                    rows.Row(index).Slice(channel * samples, samples), -margin,
                    destination.Slice(channel * Shape.Samples, Shape.Samples));
            }
        }
    }
}
