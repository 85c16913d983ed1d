using static TorchSharp.torch;

namespace EegMl.Networks;

/// <summary>A random change that is made in training only.</summary>
internal sealed class Disturbance(Node input, Func<Tensor, Random, Tensor> apply) : Node(input.Shape, [input])
{
    public Func<Tensor, Random, Tensor> Apply { get; } = apply;

    /// <summary>Whether it draws from torch's one generator, which must then be seeded and locked.</summary>
    public bool UsesTorchGenerator { get; init; }
}
