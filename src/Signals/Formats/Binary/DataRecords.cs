using EegMl.Core;

namespace EegMl.Signals;

/// <summary>The data of EDF and its relatives: equal records, each with a run of samples for every signal.</summary>
internal static class DataRecords
{
    public static int Bytes(string path, IEnumerable<RecordSignal> signals)
    {
        var bytes = 0L;
        foreach (var signal in signals)
        {
            bytes += Limits.CheckSamples(path, 1, signal.SamplesPerRecord) * (long)signal.Coding.Bytes;
        }

        return bytes > 0 ? (int)Limits.Check(path, bytes, Limits.DecompressedBytes, "bytes in a record")
            : throw FileProblem.NoEeg(path, $"it has no samples");
    }

    /// <summary>
    /// The number of whole records in the rest of the file, with a warning if the header says otherwise.
    /// </summary>
    public static int CountWhole(RecordingDraft draft, BinaryInput input, int recordBytes, long? stated)
    {
        var whole = Limits.CheckSamples(draft.Path, 1, input.Remaining / recordBytes);
        if (whole == 0)
        {
            throw FileProblem.Damaged(draft.Path, $"it is truncated before the end of its first data record");
        }

        if (stated is null or < 0)
        {
            draft.Warn($"""
                does not state its number of records, as when a recording is not closed:
                read the {whole} whole records in it.
                """);
        }
        else if (stated != whole)
        {
            var fault = stated > whole ? "is truncated" : "is longer than its header says";
            draft.Warn($"{fault}: read {whole} whole records, where the header states {stated}.");
        }

        return whole;
    }

    /// <summary>
    /// Adds a channel to the draft for each signal that holds samples, and shows each record to
    /// <paramref name="inspect"/>.
    /// </summary>
    public static void Read(
        RecordingDraft draft, BinaryInput input, IReadOnlyList<RecordSignal> signals,
        int records, Action<ReadOnlySpan<byte>>? inspect = null)
    {
        if (!signals.Any(signal => signal.HoldsSamples))
        {
            throw FileProblem.NoEeg(draft.Path, $"it has only dummy channels, with equal limits or no samples");
        }

        var dummies = signals.Where(signal => signal is { IsText: false, IsDummy: true })
            .Select(signal => signal.Label).ToList();
        if (dummies.Count > 0)
        {
            draft.Warn($"has dummy channels, with equal limits or no samples: {Spelling.List(dummies)} skipped.");
        }

        var recordBytes = Bytes(draft.Path, signals);
        var samples = 0L;
        foreach (var signal in signals)
        {
            samples += Limits.CheckSamples(draft.Path, 1, records * signal.SamplesPerRecord);
        }

        Limits.CheckSamples(draft.Path, signals.Count, samples / signals.Count);
        var padding = PaddingOfLast(input, signals, records, recordBytes);
        var lengths = signals.Where(signal => signal.HoldsSamples)
            .Select(signal => (int)(records * signal.SamplesPerRecord) - padding);
        var table = SampleTable.Allocate(draft.Path, [.. lengths], cleared: false);
        var fields = new List<RecordField>();
        var offset = 0;
        foreach (var signal in signals)
        {
            if (signal.HoldsSamples)
            {
                var values = table[fields.Count];
                draft.Channels.Add(new StoredChannel(signal.Label, signal.Unit, values));
                fields.Add(new RecordField(offset, (int)signal.SamplesPerRecord, signal.Coding, values));
            }

            offset += (int)signal.Bytes;
        }

        RecordField.Read(input, records, recordBytes, fields.ToArray(), inspect);
    }

    /// <summary>
    /// The zeros in which every signal of the last record ends, where the signals have one rate. Known beforehand, they
    /// need not be cut off by copying all the rest. <see cref="Padding.Drop"/> deals with the rarer cases.
    /// </summary>
    private static int PaddingOfLast(
        BinaryInput input, IReadOnlyList<RecordSignal> signals, int records, int recordBytes)
    {
        if (MixedRates.AreIn(signals)
            || !signals.Any(signal => signal.HoldsSamples && Electrodes.Position(signal.Label) is not null))
        {
            return 0;
        }

        var start = input.Position;
        var record = input.At(start + ((records - 1L) * recordBytes)).Bytes(recordBytes);
        input.Position = start;
        var values = new float[signals.First(signal => signal.HoldsSamples).SamplesPerRecord];
        var padding = values.Length;
        var offset = 0;
        foreach (var signal in signals)
        {
            if (signal.HoldsSamples)
            {
                signal.Coding.Decode(record.AsSpan(offset), signal.Coding.Bytes, values.AsSpan());
                padding = Math.Min(padding, Padding.Length(values, Units.Microvolts(signal.Unit) ?? 1));
            }

            offset += (int)signal.Bytes;
        }

        return padding < values.Length ? padding : 0;
    }
}
