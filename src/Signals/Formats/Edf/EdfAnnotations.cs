namespace EegMl.Signals;

/// <summary>
/// Collects the time-stamped annotation lists of EDF+, record by record: onset, 0x15, duration, then texts that each end in 0x14, then a NUL.
/// </summary>
internal sealed class EdfAnnotations
{
    public const byte DurationMark = 0x15, TextMark = 0x14;

    private readonly List<Range> places = [];

    public EdfAnnotations(IEnumerable<RecordSignal> signals)
    {
        var offset = 0;
        foreach (var signal in signals)
        {
            var place = offset..(offset += (int)signal.Bytes);
            if (EdfHeader.IsAnnotations(signal))
            {
                places.Add(place);
            }
        }
    }

    /// <summary>With onsets on the file's clock.</summary>
    public List<Annotation> Events { get; } = [];

    /// <summary>When each record starts, on the file's clock; null where it does not say.</summary>
    public List<double?> RecordStarts { get; } = [];

    public int Unreadable { get; private set; }

    public void Add(ReadOnlySpan<byte> record)
    {
        RecordStarts.Add(null);
        foreach (var place in places)
        {
            var lists = record[place].TrimEnd((byte)0);
            foreach (var list in lists.Split((byte)0))
            {
                AddList(lists[list], keepsTime: place.Equals(places[0]) && list.Start.Value == 0);
            }
        }
    }

    private void AddList(ReadOnlySpan<byte> list, bool keepsTime)
    {
        var end = list.IndexOf(TextMark);
        var times = FieldText.Decode(list[..Math.Max(0, end)]).Split((char)DurationMark);
        if (FieldText.Number(times[0]) is not { } onset)
        {
            Unreadable += list.Trim((byte)' ').IsEmpty ? 0 : 1;
            return;
        }

        var texts = list[(end + 1)..];
        if (keepsTime && texts is [] or [TextMark, ..])
        {
            RecordStarts[^1] = onset;
        }

        foreach (var text in texts.Split(TextMark))
        {
            if (FieldText.Decode(texts[text]) is { Length: > 0 } label && Events.Count <= Limits.Events)
            {
                Events.Add(new Annotation(onset, FieldText.Number(times.ElementAtOrDefault(1)) ?? 0, label));
            }
        }
    }
}
