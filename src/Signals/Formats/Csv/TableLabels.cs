using EegMl.Core;
using static EegMl.Signals.CsvColumn;

namespace EegMl.Signals;

/// <summary>
/// What a signal table's columns of labels say: its recordings, its trials, and its classes and markers.
/// </summary>
internal sealed class TableLabels
{
    // A class that mostly holds for less than this marks the moment of a stimulus, and says nothing of what follows.
    private const double ShortestStateSeconds = 0.25;

    // With fewer rows for each person or trial, the rows are not in the order of time.
    private const int LeastRowsInPart = 8;

    private readonly IReadOnlyList<CsvColumn> columns;
    private readonly List<CsvColumn> classes;
    private readonly CsvColumn? trial;
    private readonly int length;
    private readonly List<int> partStarts;
    private readonly List<int> trialStarts = [];
    private readonly List<int?> zeroRows = [];

    /// <param name="draft">The file.</param>
    /// <param name="columns">With their runs.</param>
    /// <param name="times">The clock as it is written, or none.</param>
    /// <param name="length">The rows.</param>
    public TableLabels(RecordingDraft draft, IReadOnlyList<CsvColumn> columns, LongList<double> times, int length)
    {
        this.columns = columns;
        this.length = length;
        classes = [.. columns.Where(column => column.Holds == Role.Class)];
        trial = columns.FirstOrDefault(column => column.Holds == Role.Trial);
        partStarts = [.. Changes(Role.Group).Prepend(0).Distinct().Order()];
        var restarts = trial is null && classes.Count > 0 && !draft.Options.AsFirstStored ? Restarts(times) : [];
        if (trial is not null || restarts.Except(partStarts).Skip(1).Any())
        {
            trialStarts = [.. partStarts.Union(Changes(Role.Trial)).Union(restarts).Order()];
            zeroRows = [.. Spans(trialStarts).Select(span => ZeroRow(times, span.Start, span.End))];
        }

        Joins = [.. partStarts.Union(trialStarts).Where(row => row > 0).Order()];
        if (Joins.Count > LeastRowsInPart && (long)Joins.Count * LeastRowsInPart > length)
        {
            var restless = columns.Where(column => column.Holds is Role.Group or Role.Trial)
                .MaxBy(own => own.Runs.All.Count);
            throw new BadInputException(
                $"{draft.Path} has another {restless?.Label ?? "trial"} every few rows, so its rows "
                + "are not samples in the order of time. Sort them by person, trial and time, or remove that column.");
        }
    }

    /// <summary>The rows at which another person, session, run or trial begins.</summary>
    public IReadOnlyList<int> Joins { get; }

    /// <summary>An event for each epoch, each run of a class, and each text of a marker column.</summary>
    public IEnumerable<Annotation> Events(double rateHz)
    {
        var states = classes.FindAll(column => IsState(column, rateHz));
        var ofClasses = trialStarts.Count == 0
            ? Spans(partStarts).SelectMany(part => classes.SelectMany(column =>
                RunEvents(column, part, states.Contains(column) ? AnnotationKind.State : AnnotationKind.Event, rateHz)))
            : Spans(trialStarts).Zip(zeroRows).SelectMany(own => TrialEvents(own.First, own.Second, states, rateHz));
        var ofMarkers =
            from column in columns
            where column.Holds == Role.Marker
            from run in column.Runs.All
            from label in CsvDialects.Codes(column, run.Text)
            select Event(run, label, rateHz);
        return ofClasses.Concat(ofMarkers);
    }

    /// <summary>With each marker given the classes of its row, so that a class column can label cued windows.</summary>
    public Recording WithClassesAtMarkers(Recording recording)
    {
        return classes.Count == 0 ? recording : recording with { Events = [.. recording.Events.Select(Classed)] };

        Annotation Classed(Annotation item)
        {
            var row = Row(item, recording);
            return item with { Columns = item.Columns ?? ValuesOf(classes, row, row + 1) };
        }
    }

    /// <summary>
    /// A recording for each stretch of rows of one person, session and run, with the labels that hold all through it.
    /// </summary>
    public IReadOnlyList<Recording> Parts(Recording whole)
    {
        var spans = Spans(partStarts).ToList();
        var labelling = columns.Where(column => column.Holds == Role.Group || (column.Holds is Role.Class or Role.Text
            && spans.TrueForAll(span => column.Runs.Throughout(span.Start, span.End) is not null))).ToList();
        var events = whole.Events.ToLookup(item =>
            partStarts.BinarySearch(Row(item, whole)) is var found && found >= 0 ? found : ~found - 1);
        var signal = whole with { Events = [] };
        return WithoutScraps([.. spans.Select((span, index) => signal.Crop(span.Start, span.End) with
        {
            Events = [.. events[index].Select(item => From(span.Start, item))],
            Labels = ValuesOf(labelling, span.Start, span.End),
        })]);

        Annotation From(int start, Annotation item) =>
            item with { OnsetSeconds = (Row(item, whole) - start) / whole.RateHz };
    }

    /// <summary>
    /// Without the parts of a few rows, which are a row of totals or a mistyped cell, and no recording.
    /// </summary>
    private static List<Recording> WithoutScraps(List<Recording> parts)
    {
        var scraps = parts.FindAll(part => part.Length < LeastRowsInPart);
        if (scraps.Count == 0 || scraps.Count == parts.Count)
        {
            return parts;
        }

        var names = Spelling.List(scraps.Select(part => string.Join(' ', part.Labels.Values)).Distinct(), 3);
        return [.. parts.Where(part => part.Length >= LeastRowsInPart)
            .Select(part => part.Warn($"has stray rows with labels of their own, which are left out: {names}."))];
    }

    private static int Row(Annotation item, Recording table) => (int)Math.Round(item.OnsetSeconds * table.RateHz);

    private static Dictionary<string, string> ValuesOf(List<CsvColumn> columns, int start, int end)
    {
        var values = new Dictionary<string, string>();
        foreach (var column in columns)
        {
            if (column.Runs.Within(start, end).FirstOrDefault().Text is { } text)
            {
                values.TryAdd(column.Name, text);
            }
        }

        return values;
    }

    /// <summary>An event of this kind for each run of one class within these rows.</summary>
    private static IEnumerable<Annotation> RunEvents(
        CsvColumn column, (int Start, int End) rows, AnnotationKind kind, double rateHz)
    {
        foreach (var run in column.Runs.Within(rows.Start, rows.End))
        {
            // Between markers, 0 stands for none.
            var isClass = kind != AnnotationKind.Event || run.Text != "0";
            var value = isClass ? new Dictionary<string, string> { [column.Name] = run.Text } : [];
            yield return Event(run, run.Text, rateHz) with { Kind = kind, Columns = value };
        }
    }

    private static Annotation Event(CsvRuns.Run run, string label, double rateHz) =>
        new(run.Start / rateHz, run.Length > 1 ? run.Length / rateHz : 0, label);

    /// <summary>
    /// Whether the classes hold for a while, leaving aside the one that fills the time between the others.
    /// </summary>
    private static bool IsState(CsvColumn column, double rateHz)
    {
        var runs = column.Runs.All;
        var rows = runs.GroupBy(run => run.Text)
            .Select(own => (Text: own.Key, Rows: own.Sum(run => run.Length))).ToList();
        var filler = rows.Count > 1 ? rows.MaxBy(own => own.Rows).Text : null;
        List<double> lengths = [.. runs.Where(run => run.Text != filler).Select(run => run.Length / rateHz)];
        return lengths.Count > 0 && Quantile.Median(lengths) >= ShortestStateSeconds;
    }

    /// <summary>The rows at which a clock that counts from an event goes back to its first time.</summary>
    private static List<int> Restarts(LongList<double> times) => times is [<= 0 and var first, ..]
        ? [.. Enumerable.Range(1, times.Count - 1).Where(row => times[row] == first && times[row - 1] > first)]
        : [];

    /// <summary>
    /// A trial is an epoch if it is locked to an event and a class holds all through it, or if the table has no
    /// classes. An epoch gets an event at its time zero for each such class. All other classes give their runs.
    /// </summary>
    private IEnumerable<Annotation> TrialEvents(
        (int Start, int End) rows, int? zeroRow, List<CsvColumn> states, double rateHz)
    {
        var constant = classes.FindAll(column => column.Runs.Throughout(rows.Start, rows.End) is not null);
        var isEpoch = classes.Count == 0 || (zeroRow is not null && constant.Count > 0);
        if (isEpoch)
        {
            var values = constant.DistinctBy(column => column.Name)
                .ToDictionary(column => column.Name, column => column.Runs.Throughout(rows.Start, rows.End)!);
            foreach (var label in values.Values.Distinct().DefaultIfEmpty("trial"))
            {
                yield return new Annotation((zeroRow ?? rows.Start) / rateHz, 0, label)
                {
                    Kind = AnnotationKind.Trial,
                    Columns = values,
                };
            }
        }

        foreach (var column in classes.Except(isEpoch ? constant : []))
        {
            var lasts = states.Contains(column) || constant.Contains(column);
            var kind = lasts ? AnnotationKind.State | AnnotationKind.Trial : AnnotationKind.Event;
            foreach (var item in RunEvents(column, rows, kind, rateHz))
            {
                yield return item;
            }
        }
    }

    /// <summary>The row of an epoch's event. Null for a trial that is not known to be locked to one.</summary>
    private int? ZeroRow(LongList<double> times, int start, int end)
    {
        if (times.Count > 0 && end > start && times[start] < 0)
        {
            return Enumerable.Range(start, end - start)
                .MinBy(row => double.IsNaN(times[row]) ? double.MaxValue : Math.Abs(times[row]));
        }

        return trial is null || trial.Word.StartsWith("epoch", StringComparison.Ordinal) ? start : null;
    }

    private IEnumerable<int> Changes(Role role) =>
        columns.Where(column => column.Holds == role).SelectMany(column => column.Runs.Changes());

    private IEnumerable<(int Start, int End)> Spans(List<int> starts) => starts.Zip(starts.Skip(1).Append(length));
}
