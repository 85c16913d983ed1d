namespace EegMl.Signals;

/// <summary>The table of events that ends a Neuroscan file, with the names and onsets that MNE gives them.</summary>
internal static class CntEvents
{
    private const int TableHeaderBytes = 9;

    // The upper four bits of an event's flags. The lower four are the response pad's buttons.
    private const int DcReset = 0xB, Reject = 0xC, Accept = 0xD, Pause = 0xE;

    public static void Add(RecordingDraft draft, BinaryInput input, long dataStart, int frameBytes, double rateHz)
    {
        var head = input.Remaining >= TableHeaderBytes ? input.Bytes(TableHeaderBytes) : new byte[TableHeaderBytes];
        var type = head[0];
        var tableBytes = BitConverter.ToUInt32(head, 1);
        if (type is not (1 or 2 or 3) || tableBytes > input.Remaining)
        {
            draft.Warn($"has a truncated or damaged event table: read without events.");
            return;
        }

        var eventBytes = type == 1 ? 8 : 19;
        double? rejectedFrom = null;
        for (var left = Limits.Check(draft.Path, tableBytes / eventBytes, Limits.Events, "events"); left > 0; left--)
        {
            var entry = input.Bytes(eventBytes);

            // Tables of type 3 count samples, and the others bytes from the start of the file.
            var offset = BitConverter.ToUInt32(entry, 4) * (type == 3 ? (long)frameBytes : 1);
            var onset = Math.Max(0, ((offset - dataStart) / frameBytes) - 1) / rateHz;
            switch (entry[3] >> 4)
            {
                case Reject:
                    rejectedFrom ??= onset;
                    break;
                case Accept:
                    AddRejected(onset);
                    break;
                case Pause or DcReset:
                    draft.Events.Add(new Annotation(onset + (1 / rateHz), 0, "boundary"));
                    break;
                default:
                    draft.Events.Add(new Annotation(onset, 0, Label(entry)));
                    break;
            }
        }

        AddRejected(draft.Channels[0].Values.Length / rateHz);

        void AddRejected(double end)
        {
            draft.Events.AddRange(
                rejectedFrom is { } start ? [new Annotation(start, end - start, "BAD_rejected")] : []);
            rejectedFrom = null;
        }
    }

    private static string Label(byte[] entry) => (entry[3] & 0xF, entry[2]) switch
    {
        ( > 0 and var button, _) => $"KeyPad Response {button}",
        (_, > 0 and var key) => $"Keyboard Response {key}",
        _ => FieldText.Of(BitConverter.ToUInt16(entry)),
    };
}
