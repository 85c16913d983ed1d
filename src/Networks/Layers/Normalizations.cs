using EegMl.Onnx;
using static TorchSharp.torch;

namespace EegMl.Networks;

/// <summary>Learned normalisations.</summary>
internal static class Normalizations
{
    private const double Epsilon = 1e-5;

    /// <summary>Batch normalisation of the second axis.</summary>
    public static Node BatchNorm(this Node x, double epsilon = Epsilon, double momentum = 0.1) => new Block(
        x.Shape,
        x,
        () => x.Shape.Length == 4
            ? nn.BatchNorm2d(x.Shape[1], epsilon, momentum)
            : nn.BatchNorm1d(x.Shape[1], epsilon, momentum),
        (v, state) => Write(v, state, epsilon))
    {
        Parameters = 2 * x.Shape[1],
    };

    /// <summary>Layer normalisation of the last axis.</summary>
    public static Node LayerNorm(this Node x) => new Block(
        x.Shape,
        x,
        () => nn.LayerNorm(x.Shape[^1]),
        (v, state) => v.Graph.Op("LayerNormalization", [v, state("weight"), state("bias")]))
    {
        Parameters = 2 * x.Shape[^1],
    };

    public static Value Write(Value x, Func<string, Value> state, double epsilon = Epsilon) =>
        x.Graph.Op(
            "BatchNormalization", [x, state("weight"), state("bias"), state("running_mean"), state("running_var")],
            ("epsilon", (float)epsilon));
}
