using EegMl.Core;
using EegMl.Onnx;
using Onnx;

namespace EegMl.Features;

/// <summary>
/// How windows are fed to a user's model. What does not fit is an <see cref="InvalidDataException"/>.
/// </summary>
internal sealed class ModelInput
{
    private readonly WindowShape shape;
    private readonly int[] channels;
    private readonly int margin;
    private readonly int[] axes;
    private readonly bool samplesFirst;

    /// <summary>Also fixes the lengths of the input's free axes in the model, other than the batch.</summary>
    public ModelInput(string path, ModelProto model, WindowShape shape)
    {
        this.shape = shape;
        channels = [.. Enumerable.Range(0, shape.Channels.Count)];
        if (ModelMetadata.Read(path, model) is { } info)
        {
            (channels, margin) = Match(info);
        }

        if (model.Graph.Input is not [{ Type.TensorType: { Shape.Dim: { Count: > 1 } declared } tensor }]
            || tensor.ElemType != (int)TensorProto.Types.DataType.Float)
        {
            throw new InvalidDataException("it must have one input, of float32 [batch, channels, samples]");
        }

        // An axis of length 0 here is one that the model leaves free.
        var stated = declared.Select(axis => (int)Math.Clamp(axis.DimValue, 0, int.MaxValue)).ToArray();
        var count = channels.Length;
        var samples = shape.Samples + (2 * margin);
        int[][] layouts =
        [
            [count, samples], [1, count, samples], [count, samples, 1], [count, 1, samples], [count * samples],
            [samples, count],
        ];
        axes = layouts.FirstOrDefault(
            layout => stated[0] <= 1 && layout.Length == stated.Length - 1 && layout.Zip(stated[1..]).All(Agree))
            ?? throw new InvalidDataException(
                $"its input is [{string.Join(", ", stated.Select(length => length == 0 ? "any" : $"{length}"))}], "
                + $"and the windows are [any, {count}, {samples}]. "
                + "Choose the channels and the window that it was made for");
        samplesFirst = axes == layouts[^1];
        TakesBatches = stated[0] == 0;
        foreach (var (axis, length) in declared.Skip(1).Zip(axes))
        {
            axis.DimValue = length;
        }

        static bool Agree((int Length, int Stated) axis) => axis.Stated == 0 || axis.Stated == axis.Length;
    }

    /// <summary>False where the model was exported for one window at a time.</summary>
    public bool TakesBatches { get; }

    public int Size => axes.Aggregate((size, length) => size * length);

    public Value Write(Value windows)
    {
        var signal = windows.Gather(1, channels).Reflected(shape.Samples, margin);
        return (samplesFirst ? signal.Transpose(0, 2, 1) : signal).Reshape([-1, .. axes]);
    }

    private (int[] Channels, int Margin) Match(ModelInfo info)
    {
        var missing = info.Channels.Except(shape.Channels).ToList();
        if (missing.Count > 0)
        {
            throw new InvalidDataException($"it needs the electrodes {Spelling.List(missing)}, which the windows lack");
        }

        if (Math.Abs(info.RateHz - shape.RateHz) > 1e-6 * info.RateHz
            || info.WindowSamples != shape.Samples || shape.Samples < 2)
        {
            throw new InvalidDataException(OneLine.Of($"""
                it takes windows of {info.WindowSamples} samples at {info.RateHz:G6} Hz,
                and these have {shape.Samples} at {shape.RateHz:G6} Hz
                """));
        }

        return ([.. info.Channels.Select(name => shape.Channels.ToList().IndexOf(name))], info.MarginSamples);
    }
}
