namespace EegMl.Signals;

/// <summary>GDF 1 and 2: records as in EDF, and a table of events after them.</summary>
internal sealed class GdfReader : IRecordingReader
{
    private const int NewSegment = 0x7FFE, SparseSample = 0x7FFF;

    public string Format => "GDF";

    public IReadOnlyList<string> Extensions => [".gdf"];

    public bool Recognizes(ReadOnlySpan<byte> head) => head.StartsWith("GDF "u8) && head[4..] is [_, (byte)'.', ..];

    public IReadOnlyList<Recording> Read(string path, ReadOptions options)
    {
        using var input = BinaryInput.Open(path);
        var header = GdfHeader.Read(input);
        var draft = new RecordingDraft(path, options);
        if (header.Signals.Count == 0)
        {
            throw FileProblem.NoEeg(path, $"it is a GDF file with events only");
        }

        draft.RecordedAt = header.Start;
        var recordBytes = DataRecords.Bytes(path, header.Signals);
        var complete = header.Records > 0 && header.Records <= input.Remaining / recordBytes;
        var records = complete
            ? Limits.CheckSamples(path, 1, header.Records)
            : DataRecords.CountWhole(draft, input, recordBytes, header.Records);
        DataRecords.Read(draft, input, header.Signals, records);
        var statedHz = MixedRates.Unify(draft, header.Signals, records, header.RecordSeconds, []);
        var rateHz = draft.RateHz(double.IsFinite(statedHz) ? statedHz : null);
        if (complete && input.Remaining > 0)
        {
            AddEvents(draft, input, header, rateHz);
        }

        draft.WarnOf(input.Legacy);
        return [draft.Finish(rateHz)];
    }

    private static void AddEvents(RecordingDraft draft, BinaryInput input, GdfHeader header, double rateHz)
    {
        // The table starts with its mode, the number of events and their rate. Before 1.94, the rate came first.
        var head = input.Remaining >= 8 ? input.Bytes(8) : new byte[8];
        var mode = head[0];
        var threeBytes = new SampleCoding(SampleType.UInt24).Decode(head.AsSpan(1));
        var count = header.Version < 1.94 ? BitConverter.ToUInt32(head, 4) : (long)threeBytes;
        var eventRateHz = header.Version < 1.94 ? threeBytes : BitConverter.ToSingle(head, 4);
        var hasDurations = mode is 3 or 7;
        if (mode is not (1 or 3 or 5 or 7) || count * (hasDurations ? 12 : 6) > input.Remaining)
        {
            draft.Warn($"has a truncated or damaged event table: read without events.");
            return;
        }

        eventRateHz = eventRateHz > 0 && Math.Abs(eventRateHz - rateHz) > 1e-6 * rateHz ? eventRateHz : rateHz;
        var positions = Column<uint>();
        var codes = Column<ushort>();
        input.Skip(hasDurations ? 2 * count : 0); // The channel of each event.
        var durations = hasDurations ? Column<uint>() : new uint[count];
        foreach (var (position, code, duration) in positions.Zip(codes, durations)
            .Where(item => item.Second != SparseSample))
        {
            var label = header.EventNames.ElementAtOrDefault(code) is { Length: > 0 } name ? name : FieldText.Of(code);
            draft.Events.Add(new Annotation(Math.Max(0, position - 1.0) / eventRateHz, duration / eventRateHz, label));
            if (code == NewSegment)
            {
                draft.Breaks.Add(int.CreateSaturating(Math.Round(draft.Events[^1].OnsetSeconds * rateHz)));
            }
        }

        T[] Column<T>()
            where T : unmanaged
        {
            var length = (int)Limits.Check(draft.Path, count, Limits.Events, "events");
            return [.. Enumerable.Range(0, length).Select(_ => input.Read<T>())];
        }
    }
}
