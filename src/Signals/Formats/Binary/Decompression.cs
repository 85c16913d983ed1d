using System.IO.Compression;
using EegMl.Core;

namespace EegMl.Signals;

/// <summary>Unpacks compressed data into memory, once its size is known to be within the limit.</summary>
internal static class Decompression
{
    /// <summary>No deflate stream grows by more than this factor.</summary>
    public const int GreatestRatio = 1032;

    /// <summary>Opens a file, and unpacks it if it is compressed with gzip.</summary>
    public static BinaryInput Open(string path)
    {
        if (RecordingFile.Head(path) is not [0x1F, 0x8B, ..])
        {
            return BinaryInput.Open(path);
        }

        // The size in gzip's trailer wraps at 4 GB and is lost with truncation, so a first pass measures it.
        using var file = File.OpenRead(path);
        var (bytes, buffer) = (0L, new byte[1 << 16]);
        using (var gzip = new GZipStream(file, CompressionMode.Decompress, leaveOpen: true))
        {
            for (int count; (count = Fill(path, gzip, buffer)) > 0;)
            {
                CheckSize(path, bytes += count);
            }
        }

        file.Position = 0;
        using var again = new GZipStream(file, CompressionMode.Decompress);
        return Read(path, again, bytes);
    }

    public static void CheckSize(string path, long bytes) => Limits.Check(path, bytes, Limits.DecompressedBytes, "bytes once decompressed");

    /// <summary>
    /// The first <paramref name="mostBytes"/>, or all if there are fewer. Asking for one more makes a stream of that size verify its checksum.
    /// </summary>
    public static BinaryInput Read(string path, Stream packed, long mostBytes)
    {
        var plain = new byte[mostBytes + 1];
        return new BinaryInput(path, new MemoryStream(plain, 0, Fill(path, packed, plain)));
    }

    private static int Fill(string path, Stream packed, byte[] destination)
    {
        Workers.Cancellation.ThrowIfCancellationRequested();
        try
        {
            return packed.ReadAtLeast(destination, destination.Length, throwOnEndOfStream: false);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw FileProblem.Damaged(path, $"its compressed data do not unpack", error);
        }
    }
}
