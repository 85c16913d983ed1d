using EegMl.Core;
using EegMl.Signals;
using static System.FormattableString;

namespace EegMl.AutoML;

/// <summary>
/// The data of a run, checked and indexed: every recording has been read and its windows found, but no samples are
/// held.
/// </summary>
internal sealed class Corpus : IDisposable
{
    // Fewer samples hold no spectrum to speak of.
    private const int LeastWindowSamples = 8;

    // Without --memory nothing limits the heap, so this leaves room under 2 GB for what is not yet collected.
    private const long UsualMemoryBytes = 1750L << 20;

    // The runtime and its native libraries.
    private const long RuntimeBytes = 300 << 20;

    private readonly ILookup<Source, WindowRow> rowsBySource;

    /// <summary>Opens the data that the settings name.</summary>
    public Corpus(ExperimentSettings settings, Action<string> note, bool needsTarget = true)
        : this(Open(settings), settings, note, needsTarget)
    {
    }

    /// <param name="dataset">The recordings.</param>
    /// <param name="settings">Which of them to use, and how to cut them.</param>
    /// <param name="note">Is told what was odd.</param>
    /// <param name="needsTarget">Whether a recording without a value of the target is an error.</param>
    public Corpus(Dataset dataset, ExperimentSettings settings, Action<string> note, bool needsTarget = true)
    {
        Dataset = dataset;
        dataset.Notes.ToList().ForEach(note);
        var options = new IndexOptions
        {
            Entries = Chosen(settings, out var isTest),
            IsTest = isTest,
            WindowSeconds = settings.WindowSeconds,
            StepSeconds = settings.StepSeconds,
            Channels = settings.Channels,
            Events = settings.Events,
            OffsetSeconds = settings.OffsetSeconds,
            Target = settings.Target,
            NeedsTarget = needsTarget,
            CutsWithoutRules = settings.CutsWithoutRules,
            ResampleHz = settings.ResampleHz,
            RepairShare = settings.RepairShare,
            SkipBad = settings.SkipBad,
            LeastSamples = LeastWindowSamples,
            FindsCopies = true,
        };
        var index = new WindowIndex(dataset, options, note);
        Plan = index.Plan;
        Sources =
            [.. index.Recordings.Select(own => new Source(own.Entry, own.Summary, dataset.NameWithin(own.Entry)))];
        WindowRow[] rows = [.. Sources.Zip(index.Recordings, Rows).SelectMany(own => own)];
        rowsBySource = rows.ToLookup(row => row.Source);

        Cache = new Cache(CacheBytes(settings, index.Montage));
        var store = new SignalStore(index.Dataset, index.Montage, settings.RepairShare, Cache, Sources);
        Windows = new WindowTable(store, index.Shape, rows);

        IEnumerable<WindowRow> Rows(Source source, IndexedRecording recording) => recording.Windows.Select(window =>
            new WindowRow(source, window.Start, index.ClassOf(source.Entry, window), window.Event)
            {
                Trial = window.Trial,
            });
    }

    public Dataset Dataset { get; }

    public WindowPlan Plan { get; }

    public IReadOnlyList<Source> Sources { get; }

    public WindowTable Windows { get; }

    public Cache Cache { get; }

    /// <summary>The data set that the settings name, read as they say.</summary>
    public static Dataset Open(ExperimentSettings settings, ReadOptions? options = null) => Path.Exists(settings.Data)
        ? Dataset.Open(settings.Data, options ?? settings.ReadOptions)
        : throw new BadInputException($"{settings.Data} does not exist. Name a recording, a folder or a manifest. "
            + "If the data of a run have moved, give their new place with --data.");

    /// <summary>A hash of a recording's labels and windows.</summary>
    public string Fingerprint(Source source)
    {
        var labels = source.Entry.Labels.Select(label => $"{label.Key}={label.Value}").Order(StringComparer.Ordinal);
        var windows = rowsBySource[source].Select(row => Invariant($"{row.Start} {row.Class}"));
        return Invariant($"{Seeds.Of(0, string.Join('\n', labels.Concat(windows))):x8}");
    }

    public void Dispose() => Cache.Dispose();

    private List<RecordingEntry> Chosen(ExperimentSettings settings, out Func<RecordingEntry, bool> isTest)
    {
        Func<RecordingEntry, bool> Parse(string? text, string option, bool otherwise) =>
            text is null ? _ => otherwise : Selection.Parse(text, Dataset, option);
        var where = Parse(settings.Where, "--where", true);
        var train = Parse(settings.Train, "--train", true);
        var test = Parse(settings.Test, "--test", false);
        var validate = Parse(settings.Validate, "--validate", false);
        var entries = Dataset.Entries.Where(entry => where(entry) && (train(entry) || test(entry) || validate(entry)))
            .ToList();
        isTest = test;
        if (entries.Count == 0)
        {
            throw new BadInputException($"--where {settings.Where} leaves no recording of {Dataset.Path}.");
        }

        return entries;
    }

    private long CacheBytes(ExperimentSettings settings, Montage montage)
    {
        // Large data get room for three copies of their signal, within half of the machine's memory.
        var signalBytes = Sources.Sum(source => 4.0 * montage.Channels.Count * source.Summary.Seconds * montage.RateHz);
        var forLargeData = Math.Min(3 * signalBytes, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2);
        var memory = settings.MemoryBytes ?? (long)Math.Max(UsualMemoryBytes, forLargeData);

        // The other half is for the fit under way.
        return (memory - RuntimeBytes) / 2;
    }
}
