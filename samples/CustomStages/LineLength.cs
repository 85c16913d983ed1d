using System.Numerics.Tensors;
using EegMl.Core;
using EegMl.Features;
using EegMl.Onnx;

namespace CustomStages;

// For each channel, log(1 + mean |x[t] − x[t − lag]|): how much the signal wiggles.
internal sealed record LineLength : CustomFeature
{
    public int Lag { get; init; } = 1;

    public override IEnumerable<Dimension> SearchSpace(WindowShape shape) => [Dimension.Steps(nameof(Lag), 1, 2, 4, 8)];

    public override IEnumerable<string> SlotNames(WindowShape shape) =>
        shape.Channels.Select(channel => $"{channel}/line-length");

    public override void Compute(SignalWindow window, Span<float> features)
    {
        var steps = new float[window.Shape.Samples - Lag];
        for (var channel = 0; channel < window.ChannelCount; channel++)
        {
            TensorPrimitives.Subtract(window[channel][Lag..], window[channel][..^Lag], steps);
            features[channel] = MathF.Log(1 + (TensorPrimitives.SumOfMagnitudes(steps) / steps.Length));
        }
    }

    public override OnnxTensor ToOnnx(OnnxTensor windows, WindowShape shape)
    {
        var steps = windows.Slice(axis: 2, Lag..) - windows.Slice(axis: 2, ..^Lag);
        return (steps.Apply("Abs").Mean(axis: 2) + 1).Apply("Log");
    }
}
