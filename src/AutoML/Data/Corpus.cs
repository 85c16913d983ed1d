using EegMl.Core;
using EegMl.Signals;
using static System.FormattableString;

namespace EegMl.AutoML;

/// <summary>The data of a run, checked and indexed: every recording has been read and its windows found, but no samples are held.</summary>
internal sealed class Corpus : IDisposable
{
    private const int MostListedWarnings = 8;
    private readonly ILookup<Source, WindowRow> rowsBySource;

    /// <param name="settings">Which data, and how to cut them.</param>
    /// <param name="note">Is told what was odd.</param>
    /// <param name="needsTarget">Whether a recording without a value of the target is an error.</param>
    public Corpus(ExperimentSettings settings, Action<string> note, bool needsTarget = true)
    {
        Dataset = Dataset.Open(settings.Data!, new ReadOptions { RateHz = settings.RateHz, Unit = settings.Unit });
        Dataset.Notes.ToList().ForEach(note);
        var entries = Chosen(settings, needsTarget, out var isTest);
        var skipped = settings.SkipBad ? note : null;
        var summaries = Dataset.Visit((_, recording) => RecordingSummary.Of(recording), skipped, entries)
            .ToDictionary(found => found.Entry, found => found.Value);

        // The test recordings have no say in the channels, the rate and the events.
        var deciding = summaries.Where(found => !isTest(found.Key)).DefaultIfEmpty(summaries.First()).Select(found => found.Value).ToList();
        var montage = Montage.Choose(deciding, settings.Channels, settings.ResampleHz, note);
        Plan = WindowPlans.Of(settings, montage.RateHz, deciding);
        var cuts = Dataset.Visit(Cut, skipped, [.. summaries.Keys]);
        Report([.. cuts.SelectMany(cut => cut.Value.Warnings).Distinct()], note);

        Sources = [.. cuts.Select(cut => new Source(cut.Entry, summaries[cut.Entry], NameOf(cut.Entry)))];
        WindowRow[] rows = [.. Sources.Zip(cuts, (source, cut) => cut.Value.Windows.Select(window => Row(source, window))).SelectMany(own => own)];
        rowsBySource = rows.ToLookup(row => row.Source);
        CheckWindows(settings, note);

        Cache = new Cache(CacheBytes(settings, montage));
        var shape = new WindowShape(montage.Channels, montage.RateHz, Plan.WindowSamples);
        Windows = new WindowTable(new SignalStore(Dataset, montage, settings.RepairShare, Cache, Sources), shape, rows);

        (IReadOnlyList<WindowPosition> Windows, IReadOnlyList<string> Warnings) Cut(RecordingEntry entry, Recording recording)
        {
            var conformed = montage.Conform(recording, settings.RepairShare);
            return (Plan.Cut(conformed), conformed.Warnings);
        }

        WindowRow Row(Source source, WindowPosition window)
        {
            var label = settings.TargetsEvents ? window.Event : source.Entry.Labels.GetValueOrDefault(settings.Target);
            return new WindowRow(source, window.Start, label ?? "", window.Event);
        }
    }

    public Dataset Dataset { get; }

    public WindowPlan Plan { get; }

    public IReadOnlyList<Source> Sources { get; }

    public WindowTable Windows { get; }

    public Cache Cache { get; }

    /// <summary>A hash of a recording's labels and windows.</summary>
    public string Fingerprint(Source source)
    {
        var labels = source.Entry.Labels.Select(label => $"{label.Key}={label.Value}").Order(StringComparer.Ordinal);
        return Invariant($"{Seeds.Of(0, string.Join('\n', labels.Concat(rowsBySource[source].Select(row => Invariant($"{row.Start} {row.Class}"))))):x8}");
    }

    public void Dispose() => Cache.Dispose();

    private static void Report(List<string> warnings, Action<string> note)
    {
        warnings.Take(MostListedWarnings).ToList().ForEach(note);
        if (warnings.Count > MostListedWarnings)
        {
            note($"There are {warnings.Count - MostListedWarnings} more remarks on single recordings, such as these: eegml inspect lists them.");
        }
    }

    private List<RecordingEntry> Chosen(ExperimentSettings settings, bool needsTarget, out Func<RecordingEntry, bool> isTest)
    {
        Func<RecordingEntry, bool> Parse(string? text, string option, bool otherwise) => text is null ? _ => otherwise : Selection.Parse(text, Dataset, option);
        var (where, train, test) = (Parse(settings.Where, "--where", true), Parse(settings.Train, "--train", true), Parse(settings.Test, "--test", false));
        var validate = Parse(settings.Validate, "--validate", false);
        var entries = Dataset.Entries.Where(entry => where(entry) && (train(entry) || test(entry) || validate(entry))).ToList();
        isTest = test;
        if (entries.Count == 0)
        {
            throw new BadInputException($"--where {settings.Where} leaves no recording of {Dataset.Path}.");
        }

        if (needsTarget && !settings.TargetsEvents && Selection.Column(settings.Target, Dataset, $"--target {settings.Target}") is var column
            && entries.Find(entry => !entry.Labels.ContainsKey(column)) is { } unlabelled)
        {
            throw new BadInputException($"{unlabelled.Name} has no {column} in {Dataset.Path}. Fill it in, or leave the recording out with --where.");
        }

        return entries;
    }

    private long CacheBytes(ExperimentSettings settings, Montage montage)
    {
        var signalBytes = Sources.Sum(source => 4.0 * montage.Channels.Count * source.Summary.Seconds * montage.RateHz);
        var memory = settings.MemoryBytes ?? (long)Math.Max(2L << 30, Math.Min(3 * signalBytes, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2));

        // The rest is for the fit under way, and for the runtime and its native libraries.
        return (memory - (300 << 20)) / 2;
    }

    private string NameOf(RecordingEntry entry)
    {
        var folder = Directory.Exists(Dataset.Path) ? Dataset.Path : Path.GetDirectoryName(Path.GetFullPath(Dataset.Path))!;
        return (entry with { Path = Path.GetRelativePath(folder, entry.Path).Replace('\\', '/') }).Name;
    }

    private void CheckWindows(ExperimentSettings settings, Action<string> note)
    {
        var empty = Sources.Where(source => !rowsBySource.Contains(source)).ToList();
        var cause = Plan.Events.Count > 0 ? Invariant($"no whole window of {settings.WindowSeconds} s at an event")
            : Invariant($"no unbroken {settings.WindowSeconds} s of signal");
        if (empty.Count == Sources.Count)
        {
            throw new BadInputException($"{Spelling.List(empty.Select(source => source.Entry.Name), 2)}: there is {cause}. Try a shorter --window.");
        }

        if (empty.Count > 0)
        {
            note($"Left out, with {cause}: {Spelling.List(empty.Select(source => source.Name))}.");
        }
    }
}
