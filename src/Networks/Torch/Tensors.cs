using System.Runtime.InteropServices;
using EegMl.Core;
using static TorchSharp.torch;

namespace EegMl.Networks;

/// <summary>Moves numbers between .NET and torch without garbage.</summary>
internal static class Tensors
{
    public delegate void RowReader(int row, Span<float> destination);

    /// <summary>
    /// The given rows, each in the shape of <paramref name="example"/>. Every loop comes through here, so this is where
    /// a run is cancelled.
    /// </summary>
    public static Tensor Batch(Node example, int[] rows, Device device, RowReader read)
    {
        Workers.Cancellation.ThrowIfCancellationRequested();
        var batch = empty(example.Shape.With(0, rows.Length).Longs(), float32);
        var size = (int)example.Size;
        for (var i = 0; i < rows.Length; i++)
        {
            read(rows[i], batch.Floats().Slice(i * size, size));
        }

        return batch.to(device);
    }

    /// <summary>The numbers of a tensor, valid until its dispose scope ends.</summary>
    public static ReadOnlySpan<float> Read(this Tensor tensor) => tensor.detach().cpu().contiguous().Floats();

    private static Span<float> Floats(this Tensor tensor) => MemoryMarshal.Cast<byte, float>(tensor.bytes);
}
