using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using EegMl.Core;
using Microsoft.Win32.SafeHandles;

namespace EegMl.AutoML;

/// <summary>
/// Matrices in a temporary file that vanishes with the process, however that ends. What does not fit is simply not
/// kept.
/// </summary>
internal sealed class SpillFile(long limitBytes) : IDisposable
{
    private const int ChunkValues = 1 << 24;
    private readonly ConcurrentDictionary<object, (long Offset, int Rows, int Columns)> places = new();
    private SafeFileHandle? file;
    private long length;

    public bool Has(object key) => places.ContainsKey(key);

    /// <summary>One thread writes at a time.</summary>
    public void Write(object key, Matrix matrix)
    {
        if (Has(key) || length + (4L * matrix.Data.Length) > limitBytes)
        {
            return;
        }

        try
        {
            file ??= Create();
            for (long start = 0; start < matrix.Data.Length; start += ChunkValues)
            {
                RandomAccess.Write(file, Chunk(matrix, start), length + (4 * start));
            }

            places[key] = (length, matrix.Rows, matrix.Columns);
            length += 4L * matrix.Data.Length;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The disk is full or read-only: give the room back to the run's own files, and compute again instead.
            if (file is not null)
            {
                RandomAccess.SetLength(file, length);
            }

            length = limitBytes;
        }
    }

    public Matrix? Read(object key)
    {
        if (!places.TryGetValue(key, out var place))
        {
            return null;
        }

        var matrix = Matrix.Uninitialized(place.Rows, place.Columns);
        for (long start = 0; start < matrix.Data.Length; start += ChunkValues)
        {
            if (RandomAccess.Read(file!, Chunk(matrix, start), place.Offset + (4 * start)) != Chunk(
                matrix, start).Length)
            {
                return null;
            }
        }

        return matrix;
    }

    public void Dispose() => file?.Dispose();

    private static Span<byte> Chunk(Matrix matrix, long start) =>
        MemoryMarshal.AsBytes(matrix.Data.AsSpan((int)start, (int)Math.Min(ChunkValues, matrix.Data.Length - start)));

    private static SafeFileHandle Create()
    {
        var path = Path.GetTempFileName();
        var options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        var handle = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, options);
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(path);
        }

        return handle;
    }
}
