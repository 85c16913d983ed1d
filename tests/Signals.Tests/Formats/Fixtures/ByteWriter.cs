using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace EegMl.Signals.Tests;

/// <summary>Builds the bytes of a fixture.</summary>
internal sealed class ByteWriter(bool bigEndian = false)
{
    private readonly List<byte> bytes = [];

    public byte[] Bytes => [.. bytes];

    public static byte[] Gzip(byte[] plain) => Pack(plain, output => new GZipStream(output, CompressionLevel.Fastest));

    public static byte[] Zlib(byte[] plain) => Pack(plain, output => new ZLibStream(output, CompressionLevel.Optimal));

    public ByteWriter Put<T>(params T[] values)
        where T : unmanaged
    {
        foreach (var value in values)
        {
            var stored = MemoryMarshal.AsBytes<T>([value]).ToArray();
            bytes.AddRange(bigEndian ? Enumerable.Reverse(stored) : stored);
        }

        return this;
    }

    /// <summary>A byte for each character.</summary>
    public ByteWriter Text(string text) => Put(Encoding.Latin1.GetBytes(text));

    public ByteWriter Fields(int width, char padding, params IEnumerable<string> texts) =>
        Text(string.Concat(texts.Select(text => text.PadRight(width, padding))));

    public ByteWriter Zeros(int count) => Put(new byte[count]);

    private static byte[] Pack(byte[] plain, Func<Stream, Stream> open)
    {
        var output = new MemoryStream();
        using (var packer = open(output))
        {
            packer.Write(plain);
        }

        return output.ToArray();
    }
}
