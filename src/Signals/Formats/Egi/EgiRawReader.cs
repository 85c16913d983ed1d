namespace EegMl.Signals;

/// <summary>
/// EGI's "simple binary" export from Net Station, which is big-endian. Each sample holds the channels and then a flag
/// for each event code. Versions 2, 4 and 6 are continuous, and 3, 5 and 7 are segments with a category each.
/// </summary>
internal sealed class EgiRawReader : IRecordingReader
{
    private const int RateAt = 20, SegmentHeaderBytes = 6;

    // In an "epoch-marked" continuous file, this code starts each separate stretch.
    private const string EpochStart = "epoc";

    public string Format => "EGI";

    public IReadOnlyList<string> Extensions => [".raw"];

    /// <summary>There is no signature, but a version, a year, a month and a day.</summary>
    public bool Recognizes(ReadOnlySpan<byte> head) =>
        head is [0, 0, 0, >= 2 and <= 7, 7 or 8, _, 0, >= 1 and <= 12, 0, >= 1 and <= 31, 0, < 24, 0, < 60, ..];

    // Cameras and much else call their files .raw.
    public bool StandsAlone(string path, ReadOnlySpan<byte> head) => Recognizes(head);

    public IReadOnlyList<Recording> Read(string path, ReadOptions options)
    {
        using var input = BinaryInput.Open(path);
        input.BigEndian = true;
        var version = input.Read<int>();
        var type = (version / 2) switch
        {
            1 => SampleType.Int16,
            2 => SampleType.Float32,
            3 => SampleType.Float64,
            _ => throw FileProblem.Unsupported(path, $"is a .raw file other than EGI's simple binary"),
        };
        var date = string.Join(' ', Enumerable.Range(0, 6).Select(_ => input.Read<short>()));
        var draft = new RecordingDraft(path, options) { RecordedAt = RecordingDate.Parse(date, "yyyy M d H m s") };
        var rateHz = draft.RateHz(input.At(RateAt).Read<ushort>() is > 0 and var stated ? stated : null);
        var channels = Limits.CheckChannels(path, input.Read<short>());
        input.Skip(sizeof(short)); // The amplifier's gain.
        var bits = input.Read<short>();
        var range = input.Read<short>();
        var isSegmented = version % 2 == 1;
        var categories = isSegmented ? Texts(input, () => input.Read<byte>()) : [];
        var segments = isSegmented ? input.Read<ushort>() : 1;
        var samples = Limits.CheckSamples(path, channels, input.Read<int>());
        var codes = Texts(input, () => 4);
        if (channels == 0 || samples == 0)
        {
            throw FileProblem.NoEeg(path, $"it has no samples");
        }

        // Without bits and range, the values are microvolts already.
        var coding = new SampleCoding(
            type, BigEndian: true, Gain: bits != 0 && range != 0 ? range / Math.Pow(2, bits) : 1);
        var columns = Limits.CheckChannels(path, channels + codes.Length);
        var labels = new string[segments];
        var table = isSegmented
            ? ReadSegments(input, coding, columns, samples, categories, labels)
            : SampleTable.ReadWhole(draft, input, coding, columns, samples, multiplexed: true);
        draft.Channels.AddRange(
            table.Take(channels).Select((values, i) => new StoredChannel($"E{i + 1}", "µV", values)));
        if (isSegmented)
        {
            Epochs.Mark(draft, labels, samples, 0, rateHz);
        }

        foreach (var (code, flags) in codes.Zip(table.Skip(channels)))
        {
            AddEvents(draft, code, new TrackReader(flags), rateHz);
        }

        draft.WarnOf(input.Legacy);
        return [draft.Finish(rateHz)];
    }

    /// <summary>A count, and then so many texts.</summary>
    private static string[] Texts(BinaryInput input, Func<int> length) =>
        [.. Enumerable.Range(0, input.Count(input.Read<short>(), 1)).Select(_ => input.Text(length()))];

    /// <summary>Each segment starts with the number of its category, from 1, and a time stamp.</summary>
    private static Track[] ReadSegments(
        BinaryInput input, SampleCoding coding, int columns, int samples, string[] categories, string[] labels)
    {
        input.Count(labels.Length, SegmentHeaderBytes + ((long)columns * samples * coding.Bytes));
        var table = SampleTable.Allocate(input.Path, columns, (long)labels.Length * samples);
        for (var segment = 0; segment < labels.Length; segment++)
        {
            labels[segment] = categories.ElementAtOrDefault(input.Read<short>() - 1) ?? "segment";
            input.Skip(sizeof(int));
            SampleTable.ReadMultiplexed(input, coding, table, segment * samples, samples);
        }

        return table;
    }

    /// <summary>
    /// An event for each run of samples in which the code's flag is set. One of a single sample is an instant.
    /// </summary>
    private static void AddEvents(RecordingDraft draft, string code, TrackReader flags, double rateHz)
    {
        for (var end = 0; end < flags.Length && draft.Events.Count <= Limits.Events; end++)
        {
            var start = end;
            while (end < flags.Length && flags[end] != 0)
            {
                end++;
            }

            if (end == start)
            {
                continue;
            }

            draft.Events.Add(new Annotation(start / rateHz, end - start > 1 ? (end - start) / rateHz : 0, code));
            draft.Breaks.AddRange(code == EpochStart ? [start] : []);
        }
    }
}
