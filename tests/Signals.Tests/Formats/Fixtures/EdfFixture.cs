namespace EegMl.Signals.Tests;

/// <summary>A signal of an EDF fixture. Without values it is an annotation channel, with the lists of each record.</summary>
internal sealed record EdfSignal(string Label, params int[] Values)
{
    public string Unit { get; init; } = "uV";

    /// <summary>Physical minimum and maximum, then digital.</summary>
    public string Limits { get; init; } = "-100 100 -100 100";

    public string[] Lists { get; init; }

    /// <summary>In the lists, | stands for the end of a text, ~ for the start of a duration and ; for the end of a list.</summary>
    public static EdfSignal Annotations(params string[] lists) =>
        new("EDF Annotations") { Lists = [.. lists.Select(list => list.Replace('|', '\x14').Replace('~', '\x15').Replace(';', '\0'))] };
}

internal sealed record EdfFixture(params EdfSignal[] Signals)
{
    private const int AnnotationSamples = 30;

    public int Records { get; init; } = 2;

    public string StatedRecords { get; init; }

    public string Seconds { get; init; } = "1";

    public string Kind { get; init; } = "EDF+C";

    /// <summary>The date and the time, with a space between them.</summary>
    public string Start { get; init; } = "99.99.yy 25:61:00";

    public string Identification { get; init; } = "";

    public byte[] Bytes()
    {
        var width = Kind == "24BIT" ? 3 : 2;
        var counts = Signals.Select(signal => signal.Lists is null ? signal.Values.Length / Records : AnnotationSamples).ToArray();
        var file = new ByteWriter().Text(width == 3 ? "\u00FFBIOSEMI" : "0       ")
            .Fields(80, ' ', "M\u00FCller", Identification)
            .Fields(8, ' ', Start[..8], Start[9..], $"{256 * (Signals.Length + 1)}").Fields(44, ' ', Kind)
            .Fields(8, ' ', StatedRecords ?? $"{Records}", Seconds).Fields(4, ' ', $"{Signals.Length}")
            .Fields(16, ' ', Signals.Select(signal => signal.Label)).Fields(80 * Signals.Length, ' ', "").Fields(8, ' ', Signals.Select(signal => signal.Unit))
            .Fields(8, ' ', Enumerable.Range(0, 4).SelectMany(limit => Signals.Select(signal => signal.Limits.Split(' ')[limit])))
            .Fields(80 * Signals.Length, ' ', "").Fields(8, ' ', counts.Select(count => $"{count}")).Fields(32 * Signals.Length, ' ', "");
        for (var record = 0; record < Records; record++)
        {
            foreach (var (signal, count) in Signals.Zip(counts))
            {
                file.Put([.. signal.Values.Skip(record * count).Take(count).SelectMany(value => BitConverter.GetBytes(value)[..width])])
                    .Fields(count * width, '\0', signal.Lists?.Skip(record).Take(1) ?? []);
            }
        }

        return file.Bytes;
    }
}
