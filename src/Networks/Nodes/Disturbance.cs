using static TorchSharp.torch;

namespace EegMl.Networks;

/// <summary>A random change that is made in training only.</summary>
internal sealed class Disturbance(Node input, Func<Tensor, Tensor> apply) : Node(input.Shape, [input])
{
    public Func<Tensor, Tensor> Apply { get; } = apply;
}
