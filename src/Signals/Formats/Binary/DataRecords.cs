using EegMl.Core;

namespace EegMl.Signals;

/// <summary>One signal in the header of an EDF, BDF or GDF file.</summary>
internal sealed record RecordSignal(string Label, string Unit, long SamplesPerRecord, SampleCoding Coding)
{
    public long Bytes => SamplesPerRecord * Coding.Bytes;

    /// <summary>A placeholder whose equal limits, or lack of samples, leave it without values.</summary>
    public bool IsDummy => SamplesPerRecord == 0 || Coding.Gain == 0 || !double.IsFinite(Coding.Gain) || !double.IsFinite(Coding.Offset);
}

/// <summary>The data of EDF and its relatives: equal records, each with a run of samples for every signal.</summary>
internal static class DataRecords
{
    public static int Bytes(string path, IEnumerable<RecordSignal> signals)
    {
        var bytes = signals.Sum(signal => Limits.CheckSamples(path, 1, signal.SamplesPerRecord) * (long)signal.Coding.Bytes);
        return bytes > 0 ? (int)Limits.Check(path, bytes, Limits.DecompressedBytes, "bytes in a record") : throw FileProblem.NoEeg(path, $"it has no samples");
    }

    /// <summary>The number of whole records in the rest of the file, with a warning if the header says otherwise.</summary>
    public static int CountWhole(RecordingDraft draft, BinaryInput input, int recordBytes, long? stated)
    {
        var whole = Limits.CheckSamples(draft.Path, 1, input.Remaining / recordBytes);
        if (whole == 0)
        {
            throw FileProblem.Damaged(draft.Path, $"it is truncated before the end of its first data record");
        }

        if (stated is null or < 0)
        {
            draft.Warn($"does not state its number of records, as when a recording is not closed: read the {whole} whole records in it.");
        }
        else if (stated != whole)
        {
            var fault = stated > whole ? "is truncated" : "is longer than its header says";
            draft.Warn($"{fault}: read {whole} whole records, where the header states {stated}.");
        }

        return whole;
    }

    /// <summary>Adds a channel to the draft for each signal that <paramref name="holdsSamples"/>, apart from dummies.</summary>
    public static void Read(
        RecordingDraft draft,
        BinaryInput input,
        IReadOnlyList<RecordSignal> signals,
        int records,
        Func<RecordSignal, bool> holdsSamples,
        Action<ReadOnlySpan<byte>>? inspect = null)
    {
        var (fields, dummies, offset) = (new List<RecordField>(), new List<string>(), 0);
        Limits.CheckSamples(draft.Path, signals.Count, records * signals.Sum(signal => signal.SamplesPerRecord) / signals.Count);
        foreach (var signal in signals)
        {
            if (holdsSamples(signal) && signal.IsDummy)
            {
                dummies.Add(signal.Label);
            }
            else if (holdsSamples(signal))
            {
                var values = GC.AllocateUninitializedArray<float>(Limits.CheckSamples(draft.Path, 1, records * signal.SamplesPerRecord));
                draft.Channels.Add(new StoredChannel(signal.Label, signal.Unit, values));
                fields.Add(new RecordField(offset, (int)signal.SamplesPerRecord, signal.Coding, values));
            }

            offset += (int)signal.Bytes;
        }

        if (fields.Count == 0)
        {
            throw FileProblem.NoEeg(draft.Path, $"it has only dummy channels, with equal limits or no samples");
        }

        if (dummies.Count > 0)
        {
            draft.Warn($"has dummy channels, with equal limits or no samples: {Spelling.List(dummies)} skipped.");
        }

        RecordField.Read(input, records, offset, [.. fields], inspect);
    }
}
