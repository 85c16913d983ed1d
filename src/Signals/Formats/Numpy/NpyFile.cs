using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;
using System.Text.RegularExpressions;

namespace EegMl.Signals;

/// <summary>
/// One array in NumPy's format (numpy.lib.format): a signature, a Python dictionary with its type, order and shape,
/// and the bare values. The dictionary is matched as text, and an array of pickled objects is never loaded.
/// </summary>
/// <param name="path">The file, for messages.</param>
/// <param name="open">Opens its bytes anew, for reading from the start.</param>
/// <param name="bytes">How many there are.</param>
/// <param name="checksum">Their CRC-32, if an archive states one.</param>
internal sealed partial class NpyFile(string path, Func<Stream> open, long bytes, uint? checksum = null)
{
    private const int LongestHeader = 1 << 16, BlockValues = 1 << 13, LongestText = 4096;

    public static ReadOnlySpan<byte> Signature => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public StoredArray Describe(string name)
    {
        var (header, start) = ReadHeader();
        var shape = ShapePattern().Match(header);
        if (!shape.Success || shape.Groups["size"].Captures.Count > Limits.Depth)
        {
            throw FileProblem.Damaged(path, $"the header of its array {name} states no shape");
        }

        var array = new StoredArray(
            name, [.. shape.Groups["size"].Captures.Select(size => FieldText.Integer(size.Value) ?? 0)])
        {
            IsColumnMajor = FortranPattern().IsMatch(header),
        };
        var type = TypePattern().Match(header);
        var kind = type.Groups["kind"].Value;
        var size = (int)(FieldText.Integer(type.Groups["size"].Value) ?? 0);
        var bigEndian = type.Groups["order"].Value == ">";
        if (NumberType(kind, size) is { } stored)
        {
            var coding = new SampleCoding(stored, bigEndian);
            return array with { Numbers = () => Blocks(start, array, size).Select(block => coding.DecodeAll(block)) };
        }

        if (kind is "U" or "S" && size is > 0 and <= LongestText)
        {
            var width = kind == "U" ? 4 * size : size;
            var encoding = kind == "U" ? new UTF32Encoding(bigEndian, byteOrderMark: false) : null;
            return array with
            {
                Texts = () => [.. Blocks(start, array, width).SelectMany(block => block.Chunk(width))
                    .Select(text => encoding?.GetString(text).Trim('\0', ' ') ?? FieldText.Decode(text))],
            };
        }

        return array with
        {
            Unreadable = kind switch
            {
                "O" => "pickled objects, which are never loaded: save them as numbers or with astype(str)",
                "c" => "complex numbers",
                _ => "records, or another type that is not read",
            },
        };
    }

    private static SampleType? NumberType(string kind, int size) => (kind, size) switch
    {
        ("f", 2) => SampleType.Float16,
        ("f", 4) => SampleType.Float32,
        ("f", 8) => SampleType.Float64,
        ("i", 1) => SampleType.Int8,
        ("i", 2) => SampleType.Int16,
        ("i", 4) => SampleType.Int32,
        ("i", 8) => SampleType.Int64,
        ("u" or "b", 1) => SampleType.UInt8,
        ("u", 2) => SampleType.UInt16,
        ("u", 4) => SampleType.UInt32,
        ("u", 8) => SampleType.UInt64,
        _ => null,
    };

    [GeneratedRegex(@"['""]descr['""]\s*:\s*['""](?<order>[<>|=]?)(?<kind>[A-Za-z])(?<size>[0-9]{0,8})['""]")]
    private static partial Regex TypePattern();

    [GeneratedRegex(@"['""]shape['""]\s*:\s*\(\s*(?>(?<size>[0-9]{1,17})L?\s*(?:,\s*|(?=\))))*\)")]
    private static partial Regex ShapePattern();

    [GeneratedRegex(@"['""]fortran_order['""]\s*:\s*True")]
    private static partial Regex FortranPattern();

    /// <summary>
    /// After the signature come the version, and the header's length in two bytes or, from version 2, in four.
    /// </summary>
    private (string Text, int DataStart) ReadHeader()
    {
        using var stream = open();
        var lead = Take(stream, Signature.Length + 2);
        if (!lead.AsSpan().StartsWith(Signature))
        {
            throw FileProblem.Damaged(path, $"it does not start as a NumPy array does");
        }

        var field = Take(stream, lead[Signature.Length] == 1 ? 2 : 4);
        var length = (int)Limits.Check(
            path, BinaryPrimitives.ReadUInt32LittleEndian([.. field, 0, 0]), LongestHeader, "bytes in a header");
        return (Encoding.Latin1.GetString(Take(stream, length)), lead.Length + field.Length + length);
    }

    private IEnumerable<byte[]> Blocks(int start, StoredArray array, int width)
    {
        return array.Count <= (bytes - start) / width
            ? Read()
            : throw FileProblem.Damaged(path, $"it is too small for the {array.Count} values that {array.Name} claims");

        IEnumerable<byte[]> Read()
        {
            using var stream = open();
            var crc = new Crc32();
            crc.Append(Take(stream, start));
            for (var left = array.Count; left > 0; left -= BlockValues)
            {
                var block = Take(stream, (int)Math.Min(BlockValues, left) * width);
                crc.Append(checksum is null ? [] : block);
                yield return block;
            }

            if (checksum is not null && start + (array.Count * width) == bytes
                && crc.GetCurrentHashAsUInt32() != checksum)
            {
                throw FileProblem.Damaged(path, $"the checksum of {array.Name} is wrong");
            }
        }
    }

    private byte[] Take(Stream stream, int count)
    {
        var block = new byte[count];
        return Decompression.Fill(path, stream, block) == count
            ? block
            : throw FileProblem.Damaged(path, $"it is truncated");
    }
}
