namespace EegMl.Signals;

/// <summary>
/// Collects the time-stamped annotation lists of EDF+, record by record: onset, 0x15, duration, then texts that each
/// end in 0x14, then a NUL.
/// </summary>
internal sealed class EdfAnnotations(IReadOnlyList<RecordSignal> signals, LegacyText? legacy = null)
{
    private const byte DurationMark = 0x15, TextMark = 0x14;

    /// <summary>With onsets on the file's clock.</summary>
    public List<Annotation> Events { get; } = [];

    /// <summary>When each record starts, on the file's clock; NaN where it does not say.</summary>
    public List<double> RecordStarts { get; } = [];

    public int Unreadable { get; private set; }

    public void Add(ReadOnlySpan<byte> record)
    {
        RecordStarts.Add(double.NaN);
        var keepsTime = true;
        foreach (var signal in signals)
        {
            for (var lists = record[..(signal.IsText ? (int)signal.Bytes : 0)]; !lists.IsEmpty; keepsTime = false)
            {
                if (Next(ref lists, 0) is { IsEmpty: false } list)
                {
                    AddList(list, keepsTime);
                }
            }

            record = record[(int)signal.Bytes..];
        }
    }

    /// <summary>
    /// Takes the bytes before the next <paramref name="mark"/> off the front, and the mark with them.
    /// </summary>
    private static ReadOnlySpan<byte> Next(scoped ref ReadOnlySpan<byte> rest, byte mark)
    {
        var end = rest.IndexOf(mark);
        var part = end < 0 ? rest : rest[..end];
        rest = end < 0 ? [] : rest[(end + 1)..];
        return part;
    }

    /// <summary>
    /// The first list of a record <paramref name="keepsTime"/>: with an empty first text, its onset is the record's.
    /// </summary>
    private void AddList(ReadOnlySpan<byte> list, bool keepsTime)
    {
        var end = list.IndexOf(TextMark);
        var times = FieldText.Decode(list[..Math.Max(0, end)]).Split((char)DurationMark);
        if (FieldText.Number(times[0]) is not { } onset)
        {
            Unreadable += FieldText.Decode(list).Length == 0 ? 0 : 1;
            return;
        }

        var texts = list[(end + 1)..];
        if (keepsTime && texts is [] or [TextMark, ..])
        {
            RecordStarts[^1] = onset;
        }

        while (!texts.IsEmpty)
        {
            if (FieldText.Decode(Next(ref texts, TextMark), legacy) is { Length: > 0 } label
                && Events.Count <= Limits.Events)
            {
                Events.Add(new Annotation(onset, FieldText.Number(times.ElementAtOrDefault(1)) ?? 0, label));
            }
        }
    }
}
