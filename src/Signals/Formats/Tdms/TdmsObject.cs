namespace EegMl.Signals;

/// <summary>
/// The file, a group or a channel of a TDMS file. Its path is <c>/</c>, <c>/'group'</c> or <c>/'group'/'channel'</c>.
/// </summary>
internal sealed class TdmsObject
{
    // Forms of an index.
    private const uint NoData = uint.MaxValue, AsBefore = 0;
    private const uint DaqmxScaled = 0x1269, DaqmxDigital = 0x126A, DaqmxDigitalAsDocumented = 0x1369;

    // Types of value.
    private const uint String = 0x20, Timestamp = 0x44;

    // The length of its name, its type, and a value of one byte.
    private const int LeastPropertyBytes = 9;
    private const long SecondsFrom1904To1970 = 2_082_844_800;

    private static readonly SampleType[] DaqmxTypes =
    [
        SampleType.UInt8, SampleType.Int8, SampleType.UInt16, SampleType.Int16,
        SampleType.UInt32, SampleType.Int32, SampleType.UInt64, SampleType.Int64,
        SampleType.Float32, SampleType.Float64,
    ];

    public TdmsObject(string path)
    {
        var names = path is ['/', '\'', .. var inner, '\''] ? inner.Split("'/'", 2) : [];
        Group = Unquote(0);
        Name = Unquote(1);

        string? Unquote(int level) => names.ElementAtOrDefault(level)?.Replace("''", "'", StringComparison.Ordinal);
    }

    public string? Group { get; }

    public string? Name { get; }

    /// <summary>Strings, numbers and dates; values of other types are null.</summary>
    public Dictionary<string, object?> Properties { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The last index that the file gave. It outlives segments in which the channel has no data.</summary>
    public TdmsIndex? Index { get; private set; }

    public bool HasData { get; private set; }

    public long Samples { get; set; }

    public double? Number(string property) =>
        Properties.GetValueOrDefault(property) is var value && value is string text
            ? FieldText.Number(text)
            : value as double?;

    public string? Text(string property) => Properties.GetValueOrDefault(property) as string;

    /// <summary>Reads this object's entry in the metadata of a segment.</summary>
    public void Update(BinaryInput input)
    {
        var form = input.Read<uint>();
        Index = form is NoData or AsBefore ? Index : ReadIndex(input, form);
        if (form == AsBefore && Index is null)
        {
            throw FileProblem.Damaged(input.Path, $"a channel refers to a layout that was never given");
        }

        HasData = form != NoData && Index?.Bytes > 0;
        for (var count = input.Count(input.Read<uint>(), LeastPropertyBytes); count > 0; count--)
        {
            var name = input.Text(input.Read<uint>());
            var type = input.Read<uint>();
            var bytes = input.Bytes(type == String ? input.Read<uint>() : Layout(input, type).Bytes);
            Properties[name] = type == String ? FieldText.Decode(bytes)
                : type == Timestamp ? Date(bytes, input.BigEndian)
                : Layout(input, type).Type is { } number ? new SampleCoding(number, input.BigEndian).Decode(bytes)
                : null;
        }
    }

    /// <summary>A 128-bit number, whose upper half is whole seconds since 1904 in UTC.</summary>
    private static DateTime? Date(byte[] bytes, bool bigEndian) => RecordingDate.FromUnixSeconds(
        new SampleCoding(SampleType.Int64, bigEndian).Decode(bytes.AsSpan(bigEndian ? 0 : 8)) - SecondsFrom1904To1970);

    private static TdmsIndex ReadIndex(BinaryInput input, uint form)
    {
        var type = input.Read<uint>();
        input.Skip(sizeof(uint)); // The number of dimensions, which is always 1.
        var count = Limits.CheckSamples(input.Path, 1, input.Read<long>());
        if (form is DaqmxScaled or DaqmxDigital or DaqmxDigitalAsDocumented)
        {
            var scalers = input.Read<uint>();
            var stored = input.Read<uint>();
            input.Skip(sizeof(uint)); // The index of the buffer.
            var offset = input.Read<uint>();
            input.Skip(2 * sizeof(uint)); // The sample format and the scale's number.
            if (form != DaqmxScaled || scalers != 1 || stored >= DaqmxTypes.Length || input.Read<uint>() != 1)
            {
                throw FileProblem.Unsupported(
                    input.Path, $"holds DAQmx raw data from digital lines or from several devices");
            }

            var width = input.Read<int>();
            return (long)offset + new SampleCoding(DaqmxTypes[stored]).Bytes <= width
                ? new TdmsIndex(DaqmxTypes[stored], count, (long)count * width, ((int)offset, width))
                : throw FileProblem.Damaged(input.Path, $"a DAQmx channel lies outside its buffer");
        }

        return type == String
            ? new TdmsIndex(
                null, count, Limits.Check(input.Path, input.Read<long>(), Limits.DecompressedBytes, "bytes of text"))
            : new TdmsIndex(Layout(input, type).Type, count, (long)count * Layout(input, type).Bytes);
    }

    private static (SampleType? Type, int Bytes) Layout(BinaryInput input, uint type) => type switch
    {
        0 => (null, 0),
        1 => (SampleType.Int8, 1),
        2 => (SampleType.Int16, 2),
        3 => (SampleType.Int32, 4),
        4 => (SampleType.Int64, 8),
        5 or 0x21 => (SampleType.UInt8, 1), // 0x21 is a boolean.
        6 => (SampleType.UInt16, 2),
        7 => (SampleType.UInt32, 4),
        8 => (SampleType.UInt64, 8),
        9 or 0x19 => (SampleType.Float32, 4), // From 0x19 to 0x1B, the floats have a unit.
        10 or 0x1A => (SampleType.Float64, 8),
        0x08000C => (null, 8), // Complex, in single precision.
        11 or 0x1B or Timestamp or 0x10000D => (null, 16), // Also extended floats, and complex doubles.
        _ => throw FileProblem.Unsupported(input.Path, $"has values of TDMS type {type}"),
    };
}
