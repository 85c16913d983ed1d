namespace EegMl.Signals;

/// <summary>
/// The binary files that hold a recording's events apart from it: EDF+ annotations, and MNE's FIF files.
/// </summary>
internal static class EventFile
{
    // Start times further apart than this are not of one night: one of the two was anonymised.
    private static readonly TimeSpan LongestShift = TimeSpan.FromDays(1);

    /// <summary>Whether the file is EDF+ or FIF with events and no signal. False if it cannot be read.</summary>
    public static bool HoldsEventsOnly(string path) => RecordingFile.Probe(path, head =>
    {
        if (new EdfReader().Recognizes(head))
        {
            using var edf = BinaryInput.Open(path);
            return EdfHeader.Read(edf).HasAnnotationsOnly;
        }

        return new FifReader().Recognizes(head) && FifEvents.AreAlone(path);
    }) == true;

    /// <summary>
    /// The events along the recording's stored samples, in the file's order. They may reach beyond its ends, and one
    /// that lies wholly where nothing was recorded may have an onset of NaN. Null if the file is neither EDF+ nor FIF.
    /// </summary>
    public static IReadOnlyList<Annotation>? Read(string path, Recording recording) => RecordingFile.Guard(path, () =>
    {
        var head = RecordingFile.Head(path);
        ForeignFiles.Refuse(path, head, hasSignature: false);
        var events = new EdfReader().Recognizes(head) ? ReadEdf(path, recording)
            : new FifReader().Recognizes(head) ? FifEvents.Read(path, recording)
            : null;
        return events?.Select(recording.Place).ToList();
    });

    private static IEnumerable<Annotation> ReadEdf(string path, Recording recording)
    {
        using var input = BinaryInput.Open(path);
        var header = EdfHeader.Read(input);
        var annotations = new EdfAnnotations(header.Signals);
        var recordBytes = DataRecords.Bytes(path, header.Signals);
        var records = Limits.CheckSamples(path, 1, input.Remaining / recordBytes);
        if (records < Math.Max(1, header.Records ?? 0))
        {
            throw FileProblem.Damaged(path, $"it is truncated, so events are missing");
        }

        RecordField.Read(input, records, recordBytes, [], annotations.Add);
        Limits.Check(path, annotations.Events.Count, Limits.Events, "events");

        // Onsets count from the start time in the file's own header, which need not be the recording's.
        var isBlank = header.Start is { TimeOfDay.Ticks: 0 } && RecordingDate.UnlessPlaceholder(header.Start) is null;
        var shift = !isBlank && header.Start - recording.StatedStart is { } later && later.Duration() < LongestShift
            ? later.TotalSeconds
            : 0;
        return annotations.Events
            .Select(item => item with { OnsetSeconds = item.OnsetSeconds + shift - recording.ClockStart });
    }
}
