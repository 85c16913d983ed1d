using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>
/// Computes a feature for one group of windows, such as a person's, as if the group's mean were the training mean. The
/// group's calibration is the mean of <see cref="Statistics"/> over its windows, and a calibration of zeros changes
/// nothing.
/// </summary>
internal abstract class Alignment
{
    /// <summary>What is averaged over a group.</summary>
    public abstract FittedFeature Statistics { get; }

    /// <summary>The feature's values for windows of one group.</summary>
    public abstract Matrix Transform(WindowSet windows, ReadOnlySpan<float> calibration);

    /// <summary>
    /// The same computation in ONNX, with a calibration for each window of the batch. Where that is all zeros, the
    /// second result is that of <see cref="Statistics"/>.
    /// </summary>
    public abstract (Value Features, Value Statistics) Write(Value windows, Value calibration);
}
