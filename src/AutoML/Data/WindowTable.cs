using EegMl.Core;
using EegMl.Features;
using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>One window: where it lies, its class, and the event that it was cut at.</summary>
internal sealed record WindowRow(Source Source, int Start, string Class, string? Event)
{
    /// <summary>Tells its trial from the others of its recording. Null for a window that stands alone.</summary>
    public int? Trial { get; init; }
}

/// <summary>
/// Windows, recording after recording and in time order. Whoever holds a table can reach its windows and no others.
/// </summary>
internal sealed class WindowTable(SignalStore store, WindowShape shape, IReadOnlyList<WindowRow> rows)
{
    public WindowShape Shape { get; } = shape;

    public IReadOnlyList<WindowRow> Rows { get; } = rows;

    public int Count => Rows.Count;

    /// <summary>The tables that this one was joined from, whose features it shares.</summary>
    public IReadOnlyList<WindowTable>? Parts { get; private init; }

    /// <summary>The names of the classes, sorted.</summary>
    public IReadOnlyList<string> Classes =>
        field ??= [.. Rows.Select(row => row.Class).Distinct().Order(StringComparer.Ordinal)];

    public Labels Labels => field ??= LabelsAmong(Classes);

    public IReadOnlyList<WindowOrigin> Origins =>
        field ??= [.. Rows.Select(row => new WindowOrigin(row.Source.Subject, row.Source.Session, row.Source.Name))];

    public IEnumerable<int> Indices => Enumerable.Range(0, Count);

    /// <summary>Each row's place in <paramref name="classes"/>, or −1.</summary>
    public int[] ClassesAmong(IReadOnlyList<string> classes)
    {
        var places = classes.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        return [.. Rows.Select(row => places.GetValueOrDefault(row.Class, -1))];
    }

    /// <summary>Each row's place in <paramref name="classes"/>, with its person, session and recording.</summary>
    public Labels LabelsAmong(IReadOnlyList<string> classes) =>
        new(ClassesAmong(classes), classes.Count) { Origins = Origins };

    public double StartSeconds(int row) => Rows[row].Start / Shape.RateHz;

    public WindowTable Take(IEnumerable<int> indices) => new(store, Shape, [.. indices.Select(index => Rows[index])]);

    /// <summary>The same windows on some of the channels, which must be given in their order.</summary>
    public WindowTable Narrow(IReadOnlyList<string> channels, Cache cache) =>
        new(store.Narrow(channels, cache), Shape with { Channels = channels }, Rows);

    /// <summary>Windows of this length and rate, in other signal that stands for their recordings.</summary>
    public WindowTable Over(
        IReadOnlyList<WindowRow> rows, HeldSignal signal, IReadOnlyList<string> channels, Cache cache) =>
        new(store.Holding(signal, channels, cache), Shape with { Channels = channels }, rows);

    /// <summary>The raw signal of one of its recordings, on its channels and at its rate.</summary>
    public Recording Conformed(Source source) => store.Conformed(source);

    public WindowTable Join(WindowTable other) => new(store, Shape, [.. Rows, .. other.Rows]) { Parts = [this, other] };

    /// <summary>
    /// The filtered windows, before <see cref="Preprocessor.Finish"/>. Their recordings stay in the cache if asked to.
    /// </summary>
    public WindowSet Filtered(Preprocessor preprocessor, string key, bool keep) =>
        new Views(this, store.Filtered([.. Rows.Select(row => row.Source).Distinct()], preprocessor, key, keep));

    /// <summary>The raw windows with their margins, as a saved model takes them.</summary>
    public Matrix Raw(int margin)
    {
        var windows = new Matrix(Count, Shape.Channels.Count * (Shape.Samples + (2 * margin)));
        VisitRaw(margin, (row, window) => window.CopyTo(windows.Row(row)));
        return windows;
    }

    /// <summary>Shows each row's raw window, on several threads, and reads each recording once.</summary>
    public void VisitRaw(int margin, Action<int, ReadOnlySpan<float>> visit)
    {
        var groups = Indices.GroupBy(row => Rows[row].Source).ToList();
        Workers.For(groups.Count, index =>
        {
            var recording = store.Conformed(groups[index].Key);
            using var window = new Rented<float>(Shape.Channels.Count * (Shape.Samples + (2 * margin)));
            foreach (var row in groups[index])
            {
                Windowing.CopyWithMargin(recording, Rows[row].Start, Shape.Samples, margin, window.Span);
                visit(row, window.Span);
            }
        });
    }

    /// <summary>Consecutive ranges of rows, each of whole recordings and small enough to hold at once.</summary>
    public IEnumerable<int[]> Batches()
    {
        var batch = new List<int>();
        var bytes = 0L;
        foreach (var row in Indices)
        {
            if (row == 0 || Rows[row].Source != Rows[row - 1].Source)
            {
                if (bytes >= store.BatchBytes)
                {
                    yield return [.. batch];
                    batch = [];
                    bytes = 0;
                }

                bytes += store.Bytes(Rows[row].Source);
            }

            batch.Add(row);
        }

        yield return [.. batch];
    }

    private sealed class Views(WindowTable table, Func<Source, Recording> recording)
        : WindowSet(table.Shape, table.Count)
    {
        public override void Read(int index, Span<float> destination) =>
            Windowing.CopyWithMargin(
                recording(table.Rows[index].Source), table.Rows[index].Start, Shape.Samples, 0, destination);

        public override WindowOrigin OriginOf(int index) => table.Origins[index];
    }
}
