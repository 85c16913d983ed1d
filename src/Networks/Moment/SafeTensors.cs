using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text.Json;
using EegMl.Core;

namespace EegMl.Networks;

/// <summary>
/// A safetensors file: the length of a JSON header in 8 bytes, the header, then the tensors, little-endian.
/// Opening reads the header alone, and nothing is allocated for a size that the file does not hold.
/// </summary>
internal sealed class SafeTensors
{
    private const int MostHeaderBytes = 16 << 20;
    private readonly string path;
    private readonly JsonElement header;
    private readonly long dataStart;
    private readonly long dataBytes;

    public SafeTensors(string path)
    {
        this.path = path;
        (header, dataStart, dataBytes) = Guard(() =>
        {
            using var file = File.OpenRead(path);
            var length = BinaryPrimitives.ReadInt64LittleEndian(Read(file, sizeof(long)));
            if (length < 2 || length > Math.Min(MostHeaderBytes, file.Length - file.Position))
            {
                throw Refuse("it does not start as a safetensors file does, and may be a Git LFS pointer");
            }

            using var json = JsonDocument.Parse(Read(file, (int)length));
            return (json.RootElement.Clone(), file.Position, file.Length - file.Position);
        });
    }

    public bool Has(string name) => Guard(() => header.TryGetProperty(name, out _));

    public int[] Shape(string name) => Find(name).Shape;

    public float[] Values(string name) => Guard(() =>
    {
        var (type, _, start, bytes) = Find(name);
        using var file = File.OpenRead(path);
        file.Position = dataStart + start;
        var raw = Read(file, bytes);
        var values = type switch
        {
            "F32" => MemoryMarshal.Cast<byte, float>(raw).ToArray(),
            "F16" => Array.ConvertAll(MemoryMarshal.Cast<byte, Half>(raw).ToArray(), half => (float)half),
            _ => Array.ConvertAll(MemoryMarshal.Cast<byte, ushort>(raw).ToArray(), FromBFloat16),
        };
        return Array.TrueForAll(values, float.IsFinite)
            ? values
            : throw Refuse($"{name} holds numbers that are not finite");
    });

    public BadInputException Refuse(string cause, Exception? error = null) =>
        new($"{path} cannot be used: {cause}. Download the model.safetensors of a MOMENT model again.", error);

    private static float FromBFloat16(ushort upperBits) => BitConverter.Int32BitsToSingle(upperBits << 16);

    private static byte[] Read(FileStream file, int count)
    {
        var bytes = new byte[count];
        file.ReadExactly(bytes);
        return bytes;
    }

    private (string Type, int[] Shape, long Start, int Bytes) Find(string name) => Guard(() =>
    {
        var entry = Has(name) ? header.GetProperty(name) : throw Refuse($"it has no tensor {name}");
        var type = entry.GetProperty("dtype").GetString() is ("F32" or "F16" or "BF16") and var text
            ? text
            : throw Refuse($"{name} is not F32, F16 or BF16");
        int[] shape = [.. entry.GetProperty("shape").EnumerateArray().Select(size => size.GetInt32())];
        long[] offsets = [.. entry.GetProperty("data_offsets").EnumerateArray().Select(offset => offset.GetInt64())];
        var bytes = shape.Aggregate(type == "F32" ? 4.0 : 2, (product, size) => product * size);
        var liesInFile = offsets is [>= 0 and var start, var end]
            && start < end && end - start == bytes && end <= dataBytes;
        return liesInFile && shape.All(size => size > 0) && bytes <= Array.MaxLength
            ? (type, shape, offsets[0], (int)bytes)
            : throw Refuse($"{name} does not fit its place in the file, which may be cut short");
    });

    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error
            is JsonException or InvalidOperationException or KeyNotFoundException or FormatException
            or EndOfStreamException)
        {
            throw Refuse("its header is damaged", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Refuse(error.Message.TrimEnd('.'), error);
        }
    }
}
