using System.Collections.Concurrent;
using EegMl.Core;
using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>Matrices in a temporary file. What does not fit is simply not kept.</summary>
internal sealed class SpillFile(long limitBytes) : IDisposable
{
    // A span of bytes cannot cover the largest matrices.
    private const int ChunkValues = 1 << 24;

    private readonly ConcurrentDictionary<object, (long Start, int Rows, int Columns)> places = new();
    private ScratchFile? file;
    private long values;
    private bool isFull;

    public bool Has(object key) => places.ContainsKey(key);

    /// <summary>One thread writes at a time.</summary>
    public void Write(object key, Matrix matrix)
    {
        if (isFull || Has(key) || sizeof(float) * (values + matrix.Data.Length) > limitBytes)
        {
            return;
        }

        try
        {
            file ??= new ScratchFile();
            for (long start = 0; start < matrix.Data.Length; start += ChunkValues)
            {
                file.Write<float>(values + start, Chunk(matrix, start));
            }

            places[key] = (values, matrix.Rows, matrix.Columns);
            values += matrix.Data.Length;
        }
        catch (ScratchFile.NoRoomException)
        {
            // Give the room back to the run's own files, and compute again instead.
            file?.Truncate(sizeof(float) * values);
            isFull = true;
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
            file!.Read(place.Start + start, Chunk(matrix, start));
        }

        return matrix;
    }

    public void Dispose() => file?.Close();

    private static Span<float> Chunk(Matrix matrix, long start) =>
        matrix.Data.AsSpan((int)start, (int)Math.Min(ChunkValues, matrix.Data.Length - start));
}
