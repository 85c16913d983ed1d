using EegMl.Core;

namespace EegMl.Features;

/// <summary>
/// An output of your own ONNX model as a feature. The model is copied into every exported one, which then needs no
/// other file.
/// </summary>
public sealed record OnnxFeature : Feature
{
    /// <summary>
    /// The model's file. Its one input takes preprocessed windows in microvolts as float32 [batch, channels, samples],
    /// with or without axes of length 1, or flat. An EegMl model is given its own channels by name.
    /// </summary>
    public string? Path { get; init; }

    /// <summary>
    /// The name of an output or of any inner tensor. Null means <c>embedding</c> where there is one, and otherwise the
    /// first output.
    /// </summary>
    public string? Output { get; init; }

    internal override string Name => "onnx";

    internal override int Width(WindowShape shape) => Open(shape).SlotNames.Count;

    internal override double Cost(WindowShape shape) => Open(shape).Cost;

    internal override FittedFeature Fit(WindowSet training, Labels? labels) => Open(training.Shape);

    private UserModel Open(WindowShape shape)
    {
        Require(!string.IsNullOrWhiteSpace(Path), "name the model, as in onnx(path=encoder.onnx)");
        Require(File.Exists(Path), "there is no such file");
        return UserModel.Open(Path!, Output, shape);
    }
}
