using System.IO.Compression;
using System.Runtime.InteropServices;
using EegMl.Core;

namespace EegMl.Signals;

/// <summary>
/// Reads a binary file. Every length and position is checked against the file's size, so no header can make it allocate
/// more than is there.
/// </summary>
internal sealed class BinaryInput(string path, Stream stream) : IDisposable
{
    public BinaryInput(string path, byte[] bytes)
        : this(path, new MemoryStream(bytes, writable: false))
    {
    }

    public string Path => path;

    public bool BigEndian { get; set; }

    public long Length { get; } = stream.Length;

    public long Remaining => Length - stream.Position;

    public long Position
    {
        get => stream.Position;
        set => stream.Position = value >= 0 && value <= Length ? value : throw CutShort();
    }

    /// <summary>Whether any <see cref="Text"/> so far was in a legacy code page.</summary>
    public LegacyText Legacy { get; } = new();

    /// <summary>Opens a file, and unpacks it if it is gzipped.</summary>
    public static BinaryInput Open(string path) => new(path, Decompression.Open(path));

    /// <summary>Moves to a position, and returns this input.</summary>
    public BinaryInput At(long position)
    {
        Position = position;
        return this;
    }

    public T Read<T>()
        where T : unmanaged
    {
        T value = default;
        var bytes = MemoryMarshal.AsBytes(new Span<T>(ref value));
        Fill(bytes);
        if (BigEndian)
        {
            bytes.Reverse();
        }

        return value;
    }

    public void Fill(Span<byte> destination)
    {
        if (stream.ReadAtLeast(destination, destination.Length, throwOnEndOfStream: false) < destination.Length)
        {
            throw CutShort();
        }
    }

    public byte[] Bytes(long count)
    {
        var bytes = new byte[Count(count, 1)];
        Fill(bytes);
        return bytes;
    }

    public string Text(long bytes) => FieldText.Decode(Bytes(bytes), Legacy);

    /// <summary>The zlib stream that starts here. Reading it moves the position.</summary>
    public Stream Inflate() => new ZLibStream(stream, CompressionMode.Decompress, leaveOpen: true);

    public void Skip(long bytes) => Position += bytes >= 0 && bytes <= Remaining ? bytes : throw CutShort();

    /// <summary>A number of items that the file claims, if the rest of it can hold them.</summary>
    public int Count(long claimed, long leastBytesEach) =>
        claimed >= 0 && claimed <= Remaining / Math.Max(1, leastBytesEach)
            ? (int)Limits.Check(path, claimed, Limits.DecompressedBytes, "values in one block")
            : throw CutShort();

    public void Dispose() => stream.Dispose();

    private BadInputException CutShort() =>
        FileProblem.Damaged(path, $"it is truncated, or a length in it points past its end");
}
