using System.Runtime.Intrinsics;
using EegMl.Core;

namespace EegMl.Features;

/// <summary>Runs a kernel over windows.</summary>
internal static class PackKernel
{
    public static Matrix Run(this IPackKernel kernel, WindowSet windows) =>
        Vector512.IsHardwareAccelerated ? kernel.Run<WidePack>(windows) : kernel.Run<PortablePack>(windows);

    public static Matrix Run<T>(this IPackKernel kernel, WindowSet windows)
        where T : unmanaged, IPack<T>
    {
        var size = windows.Shape.Size;
        var rowsPerWindow = kernel.PerChannel ? windows.Shape.Channels.Count : 1;
        var width = kernel.Results;
        var length = size / rowsPerWindow;

        // The fewest windows whose rows fill whole packs.
        var batch = Enumerable.Range(1, T.Lanes).First(count => count * rowsPerWindow % T.Lanes == 0);
        var features = Matrix.Uninitialized(windows.Count, rowsPerWindow * width);
        Workers.For((windows.Count + batch - 1) / batch, index =>
        {
            var first = index * batch;
            var count = Math.Min(batch, windows.Count - first);
            using Rented<float> rows = new(batch * size), resultRows = new(T.Lanes * width);
            using Rented<T> signal = new(length), results = new(width);
            for (var i = 0; i < count; i++)
            {
                windows.Read(first + i, rows.Span.Slice(i * size, size));
            }

            rows.Span[(count * size)..].Clear();
            for (var row = 0; row < count * rowsPerWindow; row += T.Lanes)
            {
                Transposition.Copy(rows.Span.Slice(row * length, T.Lanes * length), T.Lanes, signal.Floats);
                kernel.Compute(signal.Span, results.Span);
                Transposition.Copy(results.Floats, width, resultRows.Span);
                var used = Math.Min(T.Lanes, (count * rowsPerWindow) - row);
                resultRows.Span[..(used * width)]
                    .CopyTo(features.Data.AsSpan((first * features.Columns) + (row * width)));
            }
        });
        return features;
    }
}
