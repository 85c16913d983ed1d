namespace EegMl.Signals;

/// <summary>EDF, EDF+C and EDF+D, and BDF, which is the same with 24-bit samples.</summary>
internal sealed class EdfReader : IRecordingReader
{
    public string Format => "EDF, BDF";

    public IReadOnlyList<string> Extensions => [".edf", ".bdf"];

    public bool Recognizes(ReadOnlySpan<byte> head) => EdfHeader.IsBdf(head)
        || (head.Length >= EdfHeader.BlockBytes && head.StartsWith("0       "u8) && !head[..EdfHeader.BlockBytes].Contains((byte)'\n')
            && FieldText.Integer(FieldText.Decode(head[252..256])) is not null);

    public IReadOnlyList<Recording> Read(string path, ReadOptions options)
    {
        using var input = BinaryInput.Open(path);
        var (header, draft) = (EdfHeader.Read(input), new RecordingDraft(path, options));
        if (header.Signals.All(signal => signal.IsText))
        {
            throw FileProblem.NoEeg(path, $"it is an EDF+ file with annotations only, such as a hypnogram");
        }

        draft.RecordedAt = header.Start;
        var records = DataRecords.CountWhole(draft, input, DataRecords.Bytes(path, header.Signals), header.Records);
        var annotations = new EdfAnnotations(header.Signals);
        DataRecords.Read(draft, input, header.Signals, records, annotations.Add);
        foreach (var status in draft.Channels.Where(channel => EdfHeader.IsStatus(channel.Label, header.Signals[0].Coding.Type)))
        {
            foreach (ref var value in status.Values.AsSpan())
            {
                value = (int)value & 0xFFFF;
            }
        }

        var perRecord = header.Signals.Where(signal => signal.HoldsSamples).Max(signal => (int)signal.SamplesPerRecord);
        var recordSeconds = header.RecordSeconds > 0 ? header.RecordSeconds : perRecord / options.RateHz ?? 1;
        if (header.RecordSeconds <= 0 && options.RateHz is null)
        {
            draft.Warn($"states no record duration: taken as 1 s, which makes {perRecord} Hz. If that is wrong, give the rate with --rate.");
        }

        var halfSample = 0.5 / Limits.CheckRate(path, perRecord / recordSeconds);
        var afterGaps = PlaceEvents(draft, annotations, header.IsDiscontinuous, recordSeconds, halfSample);
        var rateHz = MixedRates.Unify(draft, header.Signals, records, recordSeconds, afterGaps);
        draft.WarnOfGaps();
        return [draft.Finish(rateHz)];
    }

    /// <summary>Adds the annotations to the draft, and returns the records that follow a gap.</summary>
    private static List<int> PlaceEvents(RecordingDraft draft, EdfAnnotations annotations, bool discontinuous, double recordSeconds, double halfSample)
    {
        var (starts, timeline, afterGaps) = (annotations.RecordStarts, new Timeline(), new List<int>());
        if (discontinuous && starts.FindIndex(double.IsNaN) is >= 0 and var untimed)
        {
            throw FileProblem.Damaged(draft.Path, $"it is discontinuous EDF+, and record {untimed + 1} does not say when it starts");
        }

        var first = 0;
        for (var record = 1; discontinuous && record < starts.Count; record++)
        {
            if (Math.Abs(starts[record] - starts[record - 1] - recordSeconds) > halfSample)
            {
                timeline.Add(starts[first], first * recordSeconds, (record - first) * recordSeconds);
                afterGaps.Add(record);
                first = record;
            }
        }

        timeline.Add(double.IsNaN(starts[first]) ? 0 : starts[first], first * recordSeconds, (starts.Count - first) * recordSeconds);
        draft.Events.AddRange(annotations.Events.Select(item => timeline.Place(item, halfSample)));
        if (annotations.Unreadable > 0)
        {
            draft.Warn($"has annotations without a readable onset: {annotations.Unreadable} left out.");
        }

        return afterGaps;
    }
}
