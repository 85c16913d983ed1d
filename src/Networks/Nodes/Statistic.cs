using static TorchSharp.torch;

namespace EegMl.Networks;

/// <summary>
/// A constant fitted on the training rows before any step: each batch and its classes are summarised, and the summaries
/// merged.
/// </summary>
internal sealed class Statistic(
    int[] shape, Node source, Func<Tensor, Tensor, Tensor> summarise, Func<Tensor, Tensor> finish)
    : Node(shape, [])
{
    public Node Source { get; } = source;

    public Func<Tensor, Tensor, Tensor> Summarise { get; } = summarise;

    public Func<Tensor, Tensor, Tensor> Merge { get; init; } = (a, b) => a + b;

    public Func<Tensor, Tensor> Finish { get; } = finish;
}
