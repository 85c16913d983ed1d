using EegMl.Onnx;
using TorchSharp.Modules;
using static TorchSharp.torch;

namespace EegMl.Networks;

/// <summary>Learned normalisations.</summary>
internal static class Normalizations
{
    private const double Epsilon = 1e-5;
    private const double Momentum = 0.1;

    /// <summary>
    /// Batch normalisation of the second axis. torch starts the running variance at 1, which at its fixed momentum
    /// still swamps a small true variance after a short training. So the momentum starts high: after n batches the
    /// start has a weight of 2 / ((n + 1)(n + 2)), or less.
    /// </summary>
    public static Node BatchNorm(this Node x) =>
        x.BatchNorm(Epsilon, batches => Math.Max(Momentum, 2.0 / (batches + 3)));

    /// <summary>The same with a fixed momentum, as a paper prescribes it.</summary>
    public static Node BatchNorm(this Node x, double epsilon, double momentum) => x.BatchNorm(epsilon, _ => momentum);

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

    private static Block BatchNorm(this Node x, double epsilon, Func<long, double> momentumAfter) => new(
        x.Shape,
        x,
        () => x.Shape.Length == 4 ? nn.BatchNorm2d(x.Shape[1], epsilon) : nn.BatchNorm1d(x.Shape[1], epsilon),
        (v, state) => Write(v, state, epsilon))
    {
        Parameters = 2 * x.Shape[1],
        Compute = (module, batch) =>
        {
            var norm = (BatchNorm)module;
            norm.momentum = momentumAfter(norm.num_batches_tracked!.item<long>());
            return norm.call(batch);
        },
    };
}
