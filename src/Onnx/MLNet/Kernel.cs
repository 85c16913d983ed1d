using EegMl.Core;

namespace EegMl.Onnx;

/// <summary>
/// A fitted stage as ML.NET needs it: one computation from rows to rows, once in C# and once as a graph.
/// </summary>
/// <param name="Outputs">What each output holds, in the order of the estimator's output columns.</param>
/// <param name="Compute">A matrix for each output, from a batch of input rows. It must be thread-safe.</param>
/// <param name="Write">The same from [batch, input width]. Each result is flattened to [batch, output width].</param>
internal sealed record Kernel(
    IReadOnlyList<KernelOutput> Outputs, Func<Matrix, Matrix[]> Compute, Func<Value, Value[]> Write);

/// <summary>The length of an output vector and, where they have them, the names of its elements.</summary>
internal sealed record KernelOutput(int Width, IReadOnlyList<string>? SlotNames = null)
{
    public KernelOutput(IReadOnlyList<string> slotNames)
        : this(slotNames.Count, slotNames)
    {
    }
}
