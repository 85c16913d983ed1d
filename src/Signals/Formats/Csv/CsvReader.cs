using EegMl.Core;

namespace EegMl.Signals;

/// <summary>Text with a row for each sample and a column for each channel: in general, and as muse-lsl, Mind Monitor, OpenBCI and Emotiv write it.</summary>
internal sealed class CsvReader : IRecordingReader
{
    private const int LeastUnlabelledRows = 100;

    public string Format => "CSV";

    public IReadOnlyList<string> Extensions { get; } = [".csv", ".tsv", ".txt"];

    public bool Recognizes(ReadOnlySpan<byte> head) => head.StartsWith("%OpenBCI"u8);

    // A study's folder is full of other tables: events, participants, results, and the samples of a BrainVision header.
    public bool StandsAlone(string path, ReadOnlySpan<byte> head) => !head.IsEmpty && CsvLayout.Detect(path) is { } layout
        && (layout.Header.IsInvented ? layout.Rows.Count >= LeastUnlabelledRows : layout.Header.Labels.Any(CsvColumn.NamesEeg))
        && !layout.Header.Labels.Contains("path", StringComparer.OrdinalIgnoreCase) && !File.Exists(Path.ChangeExtension(path, ".vhdr"));

    public IReadOnlyList<Recording> Read(string path, ReadOptions options)
    {
        try
        {
            return [ReadText(new RecordingDraft(path, options))];
        }
        catch (Exception error) when (error is InvalidDataException or NotSupportedException)
        {
            throw FileProblem.Damaged(path, $"a row never ends, as after a quotation mark that is not closed", error);
        }
    }

    private static Recording ReadText(RecordingDraft draft)
    {
        var layout = CsvLayout.Detect(draft.Path) ?? throw FileProblem.NoEeg(draft.Path, $"it has no rows of numbers");
        var width = layout.Header.Labels.Count;
        if (width > Limits.Channels || (layout.Header.IsInvented && width > 128 && width > 4 * layout.Rows.Count))
        {
            throw new BadInputException($"{draft.Path} has {width} columns, so seems to have a row for each channel. Transpose it, to a row for each sample.");
        }

        var columns = CsvColumn.Of(layout);
        var body = new CsvBody(draft, layout, columns);
        body.Read();
        var signals = columns.Where(column =>
            column.Holds == CsvColumn.Role.Channel || (column.Holds == CsvColumn.Role.Marker && column.Values.Exists(float.IsFinite)));
        foreach (var column in signals)
        {
            var unit = layout.Header.Units?.ElementAtOrDefault(column.Index) ?? column.Unit() ?? layout.Header.Unit;
            draft.Channels.Add(new StoredChannel(column.Label, unit, [.. column.Values], column.Type));
            draft.Breaks.AddRange(column.IsCounter ? CsvClock.Skips(column.Values) : []);
        }

        var rateHz = CsvClock.Rate(draft, layout, columns.FirstOrDefault(column => column.Holds == CsvColumn.Role.Clock), body.Times) ?? draft.Options.RateHz;
        if (rateHz is { } rate)
        {
            draft.Events.AddRange(
                body.Marks.Select(mark => new Annotation(mark.Start / rate, mark.End - mark.Start > 1 ? (mark.End - mark.Start) / rate : 0, mark.Text)));
        }

        draft.WarnOfGaps();
        return draft.Finish(rateHz);
    }
}
