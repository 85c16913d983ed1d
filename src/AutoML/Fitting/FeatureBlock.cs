using EegMl.Core;
using EegMl.Features;
using EegMl.Onnx;

namespace EegMl.AutoML;

/// <summary>
/// A fitted feature on its filter: what learners, folds and trials share. Each is computed once for each table of
/// windows.
/// </summary>
internal sealed class FeatureBlock(DesignedFilter filter, Stage stage, FittedFeature fitted)
{
    public DesignedFilter Filter { get; } = filter;

    public Stage Stage { get; } = stage;

    public FittedFeature Fitted { get; } = fitted;

    /// <summary>For a selection, the block that it was selected from and the places that it kept.</summary>
    public (FeatureBlock Shared, int[] Kept)? PartOf { get; init; }

    /// <summary>In a run that adapts, what is averaged over a group to calibrate it.</summary>
    public FittedFeature Statistics => Fitted.Alignment?.Statistics ?? Fitted;

    /// <summary>
    /// Its graph in a model that adapts. Under a calibration of zeros, the second result is <see cref="Statistics"/>.
    /// </summary>
    public (Value Features, Value Statistics) Write(Value windows, Value calibration)
    {
        if (Fitted.Alignment is { } alignment)
        {
            return alignment.Write(windows, calibration);
        }

        var values = Fitted.Write(windows);
        return (values - calibration, values);
    }
}
