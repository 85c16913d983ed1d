using System.Numerics.Tensors;

namespace EegMl.Signals;

/// <summary>
/// Neuroscan's continuous files: a header of 900 bytes, 75 more for each channel, samples of 16 or 32 bits, and a
/// table of events.
/// </summary>
internal sealed class CntReader : IRecordingReader
{
    private const int HeaderBytes = 900, ChannelBytes = 75;

    // Places in the header.
    private const int DateAt = 225, TimeAt = 235, ChannelCountAt = 370, RateAt = 376, SampleCountAt = 864;
    private const int EventTableAt = 886, BlockBytesAt = 894;

    // Places in a channel's entry.
    private const int BadAt = 14, BaselineAt = 47, SensitivityAt = 59, CalibrationAt = 71;

    // µV = (stored - baseline) × sensitivity × calibration / 204.8
    private const double StepsPerSensitivity = 204.8;

    public string Format => "Neuroscan CNT";

    public IReadOnlyList<string> Extensions => [".cnt"];

    // Neuroscan's epochs and averages start in the same way, so the extension decides.
    public bool Recognizes(ReadOnlySpan<byte> head) => false;

    public bool StandsAlone(string path, ReadOnlySpan<byte> head) => VendorFiles.Refusal(path, head) is null;

    public IReadOnlyList<Recording> Read(string path, ReadOptions options)
    {
        using var input = BinaryInput.Open(path);
        var draft = new RecordingDraft(path, options) { RecordedAt = Date(input) };
        var channels = Limits.CheckChannels(path, input.At(ChannelCountAt).Read<ushort>());
        if (channels == 0)
        {
            throw FileProblem.Damaged(path, $"its Neuroscan header states no channels");
        }

        var rateHz = draft.RateHz(input.At(RateAt).Read<ushort>() is > 0 and var stated ? stated : null);
        var start = input.At(HeaderBytes + (channels * ChannelBytes)).Position;
        var eventTable = EventTable(input, start);
        var dataBytes = (eventTable ?? input.Length) - start;
        var statedSamples = input.At(SampleCountAt).Read<int>();
        var blockBytes = input.At(BlockBytesAt).Read<int>();
        var isWide = IsWide(input.At(start), channels, dataBytes, statedSamples, blockBytes);
        var coding = new SampleCoding(isWide ? SampleType.Int32 : SampleType.Int16);
        var frameBytes = channels * coding.Bytes;

        // Older files leave the stated count wrong. Newer ones, of 32 bits, may keep other data after that many
        // samples.
        var (samples, rest) = Math.DivRem(dataBytes, frameBytes);
        if (statedSamples > 0 && (isWide || (rest != 0 && eventTable is not null)))
        {
            samples = Math.Min(samples, statedSamples);
        }

        var table = ReadSamples(input.At(start), coding, channels, samples, Math.Max(1, blockBytes / coding.Bytes));
        var bad = new List<string>();
        foreach (var (index, values) in table.Index())
        {
            var entry = HeaderBytes + (index * ChannelBytes);
            var label = input.At(entry).Text(10);
            double sensitivity = input.At(entry + SensitivityAt).Read<float>();
            var gain = sensitivity * input.At(entry + CalibrationAt).Read<float>();
            var baseline = input.At(entry + BaselineAt).Read<short>();
            values.Edit((piece, _) => TensorPrimitives.Subtract(piece, baseline, piece));
            values.Scale((float)(gain / StepsPerSensitivity));
            draft.Channels.Add(new StoredChannel(label, "µV", values));
            bad.AddRange(input.At(entry + BadAt).Read<byte>() == 0 ? [] : [label]);
        }

        draft.MarkBad(bad);
        if (eventTable is { } position)
        {
            CntEvents.Add(draft, input.At(position), start, frameBytes, rateHz);
        }
        else
        {
            draft.Warn($"is truncated, or was never closed: read its {table[0].Length} whole samples, without events.");
        }

        draft.WarnOf(input.Legacy);
        return [draft.Finish(rateHz)];
    }

    /// <summary>
    /// The header does not say which of month and day comes first. The month does, where that is possible.
    /// </summary>
    private static DateTime? Date(BinaryInput input)
    {
        var date = RecordingDate.Parse(
            input.At(DateAt).Text(10), "M/d/yy", "M/d/yyyy", "d/M/yy", "d/M/yyyy", "d.M.yy", "d.M.yyyy");
        return date + (RecordingDate.Parse(input.At(TimeAt).Text(12), "H:m:s")?.TimeOfDay ?? TimeSpan.Zero);
    }

    /// <summary>
    /// The position has 32 bits, and wraps around in a file of over 4 GB. Null if it lies outside the file.
    /// </summary>
    private static long? EventTable(BinaryInput input, long dataStart)
    {
        long position = input.At(EventTableAt).Read<uint>();
        position += Math.Max(0, input.Length - position) >> 32 << 32;
        return position > dataStart && position <= input.Length ? position : null;
    }

    /// <summary>
    /// Whether samples have 32 bits, which no field says. The stated count tells if it fits the size exactly. Otherwise
    /// the signal does: read as 32 bits, 16-bit samples make the upper half of a value change at nearly every step.
    /// </summary>
    private static bool IsWide(BinaryInput input, int channels, long dataBytes, long statedSamples, int blockBytes)
    {
        const int MostProbedValues = 1 << 15;
        const double LeastSmoothShare = 0.9;
        if (statedSamples > 0 && Math.DivRem(dataBytes, statedSamples * channels) is ((2 or 4) and var width, 0))
        {
            return width == 4;
        }

        var values = new SampleCoding(SampleType.Int32)
            .DecodeAll(input.Bytes(Math.Min(dataBytes, 4L * MostProbedValues)));
        var lag = blockBytes > sizeof(int) ? 1 : channels;
        var steps = values.Zip(values.Skip(lag), (a, b) => Math.Abs(b - a)).Where(step => step > 0).ToList();
        return steps.Count(step => step < short.MaxValue) > LeastSmoothShare * steps.Count;
    }

    /// <summary>Older amplifiers store a block of samples of each channel in turn, and later ones one sample.</summary>
    private static Track[] ReadSamples(BinaryInput input, SampleCoding coding, int channels, long samples, int block)
    {
        if (block > samples)
        {
            throw FileProblem.Damaged(input.Path, $"it is truncated before the end of its first samples");
        }

        var table = SampleTable.Allocate(input.Path, channels, samples / block * block);
        var recordBytes = (int)Limits.Check(
            input.Path, (long)channels * block * coding.Bytes, Limits.DecompressedBytes, "bytes in a block");
        RecordField[] fields =
            [.. table.Select((values, i) => new RecordField(i * block * coding.Bytes, block, coding, values))];
        RecordField.Read(input, (int)(samples / block), recordBytes, fields);
        return table;
    }
}
