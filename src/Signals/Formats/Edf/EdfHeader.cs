namespace EegMl.Signals;

/// <summary>
/// The header of an EDF or BDF file (Kemp et al. 1992; Kemp and Olivan 2003). The patient is not read.
/// </summary>
internal sealed record EdfHeader(
    bool IsDiscontinuous, long? Records, double RecordSeconds, IReadOnlyList<RecordSignal> Signals)
{
    public const int BlockBytes = 256;

    // The fields of the first block.
    public static readonly Range SignalCountField = 252..256;
    private static readonly Range RecordingField = 88..168;
    private static readonly Range DateField = 168..176;
    private static readonly Range TimeField = 176..184;
    private static readonly Range HeaderSizeField = 184..192;
    private static readonly Range ReservedField = 192..236;
    private static readonly Range RecordCountField = 236..244;
    private static readonly Range RecordSecondsField = 244..252;

    public DateTime? Start { get; init; }

    public bool HasAnnotationsOnly => Signals.All(signal => signal.IsText);

    public static bool IsBdf(ReadOnlySpan<byte> head) => head is [0xFF, ..] && head[1..].StartsWith("BIOSEMI"u8);

    /// <summary>BioSemi's 24 bits, of which the low 16 are trigger inputs and the rest the amplifier's state.</summary>
    public static bool IsStatus(string label, SampleType type) =>
        type == SampleType.Int24 && label.Equals("Status", StringComparison.OrdinalIgnoreCase);

    /// <summary>Reads the header, and leaves the input at the first record.</summary>
    public static EdfHeader Read(BinaryInput input)
    {
        var head = input.Bytes(BlockBytes);
        var reserved = FieldText.Decode(head.AsSpan(ReservedField));
        var type = IsBdf(head) || reserved.StartsWith("BDF", StringComparison.Ordinal) || reserved == "24BIT"
            ? SampleType.Int24
            : SampleType.Int16;
        var count = Limits.CheckChannels(input.Path, (long)Number(head.AsSpan(SignalCountField), "number of signals"));
        var table = input.Bytes(count * BlockBytes);
        var signals = new RecordSignal[count];
        for (var i = 0; i < count; i++)
        {
            var label = FieldText.Decode(Field(0, 16, i), input.Legacy);
            var coding = new SampleCoding(type);
            var isText = label.ToUpperInvariant() is "EDF ANNOTATIONS" or "BDF ANNOTATIONS";
            if (!isText && !IsStatus(label, type))
            {
                var physicalMin = Limit(Field(104, 8, i), "physical minimum");
                var physicalMax = Limit(Field(112, 8, i), "physical maximum");
                var digitalMin = Limit(Field(120, 8, i), "digital minimum");
                var digitalMax = Limit(Field(128, 8, i), "digital maximum");
                coding = coding.Calibrated(digitalMin, digitalMax, physicalMin, physicalMax);
            }

            var samples = (long)Number(Field(216, 8, i), "number of samples in a record");
            signals[i] = new RecordSignal(label, FieldText.Decode(Field(96, 8, i)), samples, coding)
            {
                IsText = isText,
            };
        }

        var statedBytes = FieldText.Integer(FieldText.Decode(head.AsSpan(HeaderSizeField)));
        if (statedBytes is { } stated && stated != input.Position)
        {
            throw FileProblem.Damaged(
                input.Path, $"its header states a size of {stated} bytes, but {count} signals take {input.Position}");
        }

        var records = FieldText.Integer(FieldText.Decode(head.AsSpan(RecordCountField)));
        var recordSeconds = Number(head.AsSpan(RecordSecondsField), "record duration");
        var isDiscontinuous = reserved is [_, 'D', 'F', '+', 'D', ..];
        return new EdfHeader(isDiscontinuous, records, recordSeconds, signals) { Start = ReadStart(head) };

        // Each field is stored for all signals in turn. Its start is the width of the fields before it.
        ReadOnlySpan<byte> Field(int start, int width, int signal) =>
            table.AsSpan((start * count) + (signal * width), width);

        // An unused channel may have blank limits, which make it a dummy.
        double Limit(ReadOnlySpan<byte> field, string what) =>
            field[0] is 0 or (byte)' ' && FieldText.Decode(field) == "" ? double.NaN : Number(field, what);

        double Number(ReadOnlySpan<byte> field, string what) =>
            FieldText.Number(FieldText.Decode(field))
                ?? throw FileProblem.Damaged(input.Path, $"the {what} in its EDF header is not a number");
    }

    /// <summary>
    /// The date field has two digits for the years 1985 to 2084. EDF+ gives all four after "Startdate".
    /// </summary>
    private static DateTime? ReadStart(ReadOnlySpan<byte> head)
    {
        var full = FieldText.Decode(head[RecordingField]).Split(' ') is ["Startdate", var text, ..] ? text : null;
        var date = RecordingDate.Parse(full, "d-MMM-yyyy");
        if (date is null && Parts(head[DateField]) is [{ } day, { } month, { } year])
        {
            date = RecordingDate.Parse($"{day}.{month}.{year + (year < 85 ? 2000 : 1900)}", "d.M.yyyy");
        }

        return date is { Year: < 9999 } && Parts(head[TimeField]) is [>= 0 and < 24, >= 0 and < 60, >= 0 and < 60] time
            ? date.Value + new TimeSpan((int)time[0]!, (int)time[1]!, (int)time[2]!)
            : date;

        static long?[] Parts(ReadOnlySpan<byte> field) =>
            [.. FieldText.Decode(field).Split('.', ':', '/', '-').Select(FieldText.Integer)];
    }
}
