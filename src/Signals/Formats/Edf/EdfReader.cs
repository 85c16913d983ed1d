namespace EegMl.Signals;

/// <summary>EDF, EDF+C and EDF+D, and BDF, which is the same with 24-bit samples.</summary>
internal sealed class EdfReader : IRecordingReader
{
    private const int NewEpochBit = 1 << 16, LeastSamplesPerResumption = 256;

    public string Format => "EDF, BDF";

    public IReadOnlyList<string> Extensions => [".edf", ".bdf"];

    public bool Recognizes(ReadOnlySpan<byte> head) => EdfHeader.IsBdf(head)
        || (head.Length >= EdfHeader.BlockBytes && head.StartsWith("0       "u8)
            && !head[..EdfHeader.BlockBytes].Contains((byte)'\n')
            && FieldText.Integer(FieldText.Decode(head[EdfHeader.SignalCountField])) is not null);

    public IReadOnlyList<Recording> Read(string path, ReadOptions options)
    {
        using var input = BinaryInput.Open(path);
        var header = EdfHeader.Read(input);
        var draft = new RecordingDraft(path, options);
        if (header.HasAnnotationsOnly)
        {
            throw FileProblem.NoEeg(path, $"it is an EDF+ file with annotations only, such as a hypnogram");
        }

        draft.RecordedAt = header.Start;
        var records = DataRecords.CountWhole(draft, input, DataRecords.Bytes(path, header.Signals), header.Records);
        var annotations = new EdfAnnotations(header.Signals, input.Legacy);
        DataRecords.Read(draft, input, header.Signals, records, annotations.Add);
        var resumptions = new List<double>();
        var sampleType = header.Signals[0].Coding.Type;
        foreach (var status in draft.Channels.Where(channel => EdfHeader.IsStatus(channel.Label, sampleType)))
        {
            resumptions.AddRange(options.AsFirstStored ? [] : Resumptions(new TrackReader(status.Values)));
            status.Values.Edit(KeepCodes);
        }

        var perRecord = header.Signals.Where(signal => signal.HoldsSamples).Max(signal => (int)signal.SamplesPerRecord);
        var recordSeconds = header.RecordSeconds > 0 ? header.RecordSeconds : perRecord / options.RateHz ?? 1;
        if (header.RecordSeconds <= 0 && options.RateHz is null)
        {
            draft.Warn($"""
                states no record duration: taken as 1 s, which makes {perRecord} Hz.
                If that is wrong, give the rate with --rate.
                """);
        }

        var halfSample = 0.5 / Limits.CheckRate(path, perRecord / recordSeconds);
        var afterGaps = PlaceEvents(draft, annotations, header.IsDiscontinuous, recordSeconds, halfSample);
        var rateHz = MixedRates.Unify(draft, header.Signals, records, recordSeconds, afterGaps);
        draft.Breaks.AddRange(resumptions.Select(share => (int)Math.Round(share * draft.Channels[0].Values.Length)));
        draft.WarnOfGaps();
        draft.WarnOf(input.Legacy);
        return [draft.Finish(rateHz)];
    }

    /// <summary>The upper bits of the status are the recorder's own.</summary>
    private static void KeepCodes(Span<float> status, int start)
    {
        foreach (ref var value in status)
        {
            value = (int)value & 0xFFFF;
        }
    }

    /// <summary>
    /// Where BioSemi's recorder went on after a pause, as shares of the length. It raises bit 16 of the status there.
    /// A bit that rises more often than once in <see cref="LeastSamplesPerResumption"/> is part of some other code.
    /// </summary>
    private static IEnumerable<double> Resumptions(TrackReader status)
    {
        var most = 1 + (status.Length / LeastSamplesPerResumption);
        var rises = Enumerable.Range(1, Math.Max(0, status.Length - 1))
            .Where(i => ((int)status[i] & ~(int)status[i - 1] & NewEpochBit) != 0).Take(most + 1).ToList();
        return rises.Count > most ? [] : rises.Select(i => (double)i / status.Length);
    }

    /// <summary>Adds the annotations to the draft, and returns the records that follow a gap.</summary>
    private static List<int> PlaceEvents(
        RecordingDraft draft, EdfAnnotations annotations, bool discontinuous, double recordSeconds, double halfSample)
    {
        var starts = annotations.RecordStarts;
        var timeline = new Timeline();
        var afterGaps = new List<int>();
        if (discontinuous && starts.FindIndex(double.IsNaN) is >= 0 and var untimed)
        {
            throw FileProblem.Damaged(
                draft.Path, $"it is discontinuous EDF+, and record {untimed + 1} does not say when it starts");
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

        var start = double.IsNaN(starts[first]) ? 0 : starts[first];
        timeline.Add(start, first * recordSeconds, (starts.Count - first) * recordSeconds);
        draft.Timeline = timeline;
        draft.Events.AddRange(annotations.Events.Select(item => timeline.Place(item, halfSample)));
        if (annotations.Unreadable > 0)
        {
            draft.Warn($"has annotations without a readable onset: {annotations.Unreadable} left out.");
        }

        return afterGaps;
    }
}
