using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Features;

/// <summary>A user's feature as the search and ML.NET need it.</summary>
internal sealed class FittedCustomFeature : FittedFeature
{
    /// <summary>A guess at plain scalar code. A search corrects it by what it measures.</summary>
    public const double NanosecondsPerSample = 10;

    private const int SampleWindows = 3;
    private const float SampleMicrovolts = 50;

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
        stage = new FittedCustomStage(feature, SlotNames.Count, compute, toOnnx, () => Noise(shape))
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

    private static Matrix Noise(WindowShape shape)
    {
        var random = new Random(0);
        var values = Enumerable.Range(0, SampleWindows * shape.Size)
            .Select(_ => (random.NextSingle() - 0.5f) * SampleMicrovolts);
        return new Matrix(SampleWindows, shape.Size, [.. values]);
    }
}
