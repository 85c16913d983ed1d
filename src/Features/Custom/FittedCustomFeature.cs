using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>A user's feature as the search and ML.NET need it.</summary>
internal sealed class FittedCustomFeature : FittedFeature
{
    /// <summary>A guess at plain scalar code. A search corrects it by what it measures.</summary>
    public const double NanosecondsPerSample = 10;

    /// <summary>The windows on which a saved form is compared with the user's code.</summary>
    private const int CheckedWindows = 3;

    private readonly FittedCustomStage stage;

    public FittedCustomFeature(
        Feature feature,
        WindowShape shape,
        IEnumerable<string> names,
        RowFunction compute,
        Func<OnnxTensor, OnnxTensor> toOnnx,
        Action<Stream> saveState)
    {
        CustomStages.DefaultOf(feature);
        SlotNames = [.. names];
        feature.Require(SlotNames.Count > 0, "SlotNames must give one name or more");
        feature.Require(SlotNames.Distinct().Count() == SlotNames.Count, "SlotNames must give each name once");
        stage = new FittedCustomStage(
            feature, SlotNames.Count, compute, toOnnx, () => NoiseWindows.Of(shape, CheckedWindows))
        {
            Shape = shape,
            SaveState = saveState,
        };
    }

    public override IReadOnlyList<string> SlotNames { get; }

    public override Matrix Transform(WindowSet windows)
    {
        var features = Matrix.Uninitialized(windows.Count, SlotNames.Count);
        Workers.For(windows.Count, () => new float[windows.Shape.Size], (index, window) =>
        {
            windows.Read(index, window);
            stage.Run(window, features.Row(index));
        });
        return features;
    }

    public override Value Write(Value windows) => stage.Write(windows);
}
