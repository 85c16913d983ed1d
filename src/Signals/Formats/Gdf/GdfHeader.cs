namespace EegMl.Signals;

/// <summary>
/// The header of a GDF file (Schlögl, "GDF: a general data format for biosignals", arXiv cs/0608052).
/// </summary>
/// <param name="Version">Such as 1.25 or 2.10.</param>
/// <param name="Records">Negative if unknown.</param>
/// <param name="RecordSeconds">The duration of a record.</param>
/// <param name="Signals">In the order of the records.</param>
/// <param name="EventNames">The texts of user-defined event codes, by code.</param>
internal sealed record GdfHeader(
    double Version, long Records, double RecordSeconds,
    IReadOnlyList<RecordSignal> Signals, IReadOnlyList<string> EventNames)
{
    private const int BlockBytes = 256;

    // Places in the first block. The record's duration and the number of signals follow the number of records.
    private const int StartAt = 168, HeaderSizeAt = 184, RecordCountAt = 236;

    // Places in a signal's fields, each of which is stored for all signals in turn.
    private const int UnitAt = 96, UnitCodeAt = 102, PhysicalMinAt = 104, PhysicalMaxAt = 112;
    private const int DigitalMinAt = 120, DigitalMaxAt = 128, SampleCountAt = 216, TypeAt = 220;

    // GDF 2 counts days as MATLAB's datenum does, in units of 2^-32.
    private const double DayOf1970 = 719_529, TicksPerDay = 1L << 32, SecondsPerDay = 86_400;

    public DateTime? Start { get; init; }

    /// <summary>Reads the header, and leaves the input at the first record.</summary>
    public static GdfHeader Read(BinaryInput input)
    {
        var version = input.Text(8) is ['G', 'D', 'F', .. var text] && FieldText.Number(text) is { } number
            ? number
            : throw FileProblem.Damaged(input.Path, $"it does not start with a GDF version");
        var isGdf1 = version < 1.9;
        if (version >= 3)
        {
            throw FileProblem.Unsupported(input.Path, $"is GDF version {version}");
        }

        input.Position = StartAt;
        var start = isGdf1
            ? RecordingDate.Parse(input.Text(14), "yyyyMMddHHmmss")
            : RecordingDate.FromUnixSeconds(
                Math.Round(((input.Read<ulong>() / TicksPerDay) - DayOf1970) * SecondsPerDay, 3));
        input.Position = HeaderSizeAt;
        var headerBytes = isGdf1 ? input.Read<long>() : input.Read<ushort>() * BlockBytes;
        input.Position = RecordCountAt;
        var records = input.Read<long>();
        var seconds = version < 2.21 ? (double)input.Read<uint>() / input.Read<uint>() : input.Read<double>();
        var count = Limits.CheckChannels(input.Path, isGdf1 ? input.Read<uint>() : input.Read<ushort>());
        var signals = Enumerable.Range(0, count).Select(index => ReadSignal(input, isGdf1, count, index)).ToArray();
        input.Position = (count + 1) * BlockBytes;
        var rest = input.Bytes(headerBytes - input.Position);
        return new GdfHeader(version, records, seconds, signals, isGdf1 ? [] : ReadEventNames(rest, input.Legacy))
        {
            Start = start,
        };
    }

    private static RecordSignal ReadSignal(BinaryInput input, bool isGdf1, int count, int index)
    {
        var label = At(0, 16).Text(16);
        var unit = isGdf1
            ? FieldText.Decode(At(UnitAt, 8).Bytes(8))
            : UnitOf(At(UnitCodeAt, 2).Read<ushort>()) ?? FieldText.Decode(At(UnitAt, 6).Bytes(6));
        var type = At(TypeAt, 4).Read<uint>() switch
        {
            0 or 1 => SampleType.Int8,
            2 => SampleType.UInt8,
            3 => SampleType.Int16,
            4 => SampleType.UInt16,
            5 => SampleType.Int32,
            6 => SampleType.UInt32,
            7 => SampleType.Int64,
            8 => SampleType.UInt64,
            16 => SampleType.Float32,
            17 => SampleType.Float64,
            255 + 24 => SampleType.Int24,
            511 + 24 => SampleType.UInt24,
            var other => throw FileProblem.Unsupported(input.Path, $"has samples of GDF type {other}"),
        };
        var coding = new SampleCoding(type)
            .Calibrated(Digital(DigitalMinAt), Digital(DigitalMaxAt), Real(PhysicalMinAt), Real(PhysicalMaxAt));
        return new RecordSignal(label, unit, At(SampleCountAt, 4).Read<uint>(), coding);

        double Digital(int start) => isGdf1 ? At(start, 8).Read<long>() : Real(start);

        double Real(int start) => At(start, 8).Read<double>();

        BinaryInput At(int start, int width) => input.At(BlockBytes + (start * count) + (index * width));
    }

    /// <summary>Codes of ISO 11073-10101: the low five bits are the decimal prefix.</summary>
    private static string? UnitOf(int code) => code switch
    {
        0 or 512 => null, // Unknown, or without a dimension.
        4256 => "V",
        4256 + 18 => "mV",
        4256 + 19 => "uV",
        4256 + 20 => "nV",
        _ => $"code {code}",
    };

    /// <summary>
    /// The third header is a run of tag (1 byte), length (3 bytes) and value. Tag 1 holds the texts, each after a NUL.
    /// </summary>
    private static List<string> ReadEventNames(ReadOnlySpan<byte> rest, LegacyText legacy)
    {
        var names = new List<string>();
        while (rest is [not 0 and var tag, var low, var middle, var high, ..]
            && (low | (middle << 8) | (high << 16)) is var length
            && length <= rest.Length - 4)
        {
            var value = rest.Slice(4, tag == 1 ? length : 0);
            foreach (var name in value.Split((byte)0))
            {
                if (tag == 1 && names.Count <= byte.MaxValue)
                {
                    names.Add(FieldText.Decode(value[name], legacy));
                }
            }

            rest = rest[(4 + length)..];
        }

        return names is [{ Length: > 0 }, ..] ? ["", .. names] : names;
    }
}
