using EegMl.Onnx;
using static TorchSharp.torch;

namespace EegMl.Networks;

/// <summary>A function of other nodes.</summary>
internal sealed class Operation(int[] shape, Node[] inputs, Func<Tensor[], Tensor> compute, Func<Value[], Value> write)
    : Node(shape, inputs)
{
    public Func<Tensor[], Tensor> Compute { get; } = compute;

    public Func<Value[], Value> Write { get; } = write;
}
