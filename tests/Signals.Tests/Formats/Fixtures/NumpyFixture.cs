using System.IO.Compression;
using System.Text;

namespace EegMl.Signals.Tests;

/// <summary>Writes NumPy's files.</summary>
internal static class NumpyFixture
{
    public static byte[] Npy(string type, int[] shape, byte[] data, bool fortran = false)
    {
        var sizes = string.Concat(shape.Select(size => $"{size}, "));
        var header = $"{{'descr': '{type}', 'fortran_order': {fortran}, 'shape': ({sizes}), }}\n";
        return new ByteWriter().Text("\u0093NUMPY\u0001\0").Put((ushort)header.Length).Text(header).Put(data).Bytes;
    }

    public static byte[] Floats(int[] shape, IEnumerable<float> values) =>
        Npy("<f4", shape, new ByteWriter().Put([.. values]).Bytes);

    /// <summary>0, 1, 2 and so on, in stored order.</summary>
    public static byte[] Ramp(params int[] shape) =>
        Floats(shape, Enumerable.Range(0, shape.Aggregate(1, (a, b) => a * b)).Select(i => (float)i));

    public static byte[] Integers(params long[] values) =>
        Npy("<i8", [values.Length], new ByteWriter().Put(values).Bytes);

    public static byte[] Texts(params string[] texts) =>
        Npy("<U8", [texts.Length], Encoding.UTF32.GetBytes(
            string.Concat(texts.Select(text => text.PadRight(8, '\0')))));

    public static byte[] Npz(params (string Name, byte[] Bytes)[] arrays) => Npz(CompressionLevel.Fastest, arrays);

    public static byte[] Npz(CompressionLevel level, params (string Name, byte[] Bytes)[] arrays)
    {
        var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in arrays)
            {
                var entry = archive.CreateEntry($"{name}.npy", level);
                entry.LastWriteTime = new DateTime(2020, 1, 2);
                using var stream = entry.Open();
                stream.Write(bytes);
            }
        }

        return file.ToArray();
    }
}
