using EegMl.Onnx;
using static TorchSharp.torch;

namespace EegMl.Networks;

/// <summary>A torch module. Its ONNX form is given the module's weights and running statistics by name.</summary>
internal sealed class Block(
    int[] shape, Node input, Func<nn.Module> create, Func<Value, Func<string, Value>, Value> write)
    : Node(shape, [input])
{
    public Func<nn.Module> Create { get; } = create;

    public Func<Value, Func<string, Value>, Value> Write { get; } = write;

    public Func<nn.Module, Tensor, Tensor> Compute { get; init; } =
        (module, x) => ((nn.Module<Tensor, Tensor>)module).call(x);

    /// <summary>Whether it draws random numbers in training.</summary>
    public bool IsRandom { get; init; }
}
