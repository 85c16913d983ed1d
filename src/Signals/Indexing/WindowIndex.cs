using EegMl.Core;
using static System.FormattableString;

namespace EegMl.Signals;

/// <summary>Where each window of a data set lies, on which channels and at which rate. It holds no signal.</summary>
internal sealed class WindowIndex
{
    private readonly IndexOptions options;

    /// <summary>Reads the recordings, most of them once, and refuses options that give no window.</summary>
    /// <param name="dataset">The recordings.</param>
    /// <param name="options">How to cut them.</param>
    /// <param name="note">Is told what was odd, on the caller's thread.</param>
    public WindowIndex(Dataset dataset, IndexOptions options, Action<string> note)
    {
        this.options = options;
        Dataset = dataset;
        var skipped = options.SkipBad ? note : null;
        var read = dataset.Visit((_, recording) => new FirstReading(recording, options), skipped, options.Entries);
        var readings = read.ToDictionary(found => found.Entry, found => found.Value);

        var deciding = read.Where(found => !options.IsTest(found.Entry)).DefaultIfEmpty(read[0])
            .Select(found => found.Value.Summary).ToList();
        Montage = Montage.Choose(deciding, options.Channels, options.ResampleHz, note);
        Plan = WindowPlans.Of(dataset, options, Montage.RateHz, deciding);

        var conformed = dataset.ForEach([.. readings.Keys], entry => Conform(entry, readings[entry]), skipped);
        foreach (var remark in Remarks.Gather(conformed.Select(found => (found.Entry.Name, found.Value.Warnings))))
        {
            note(remark);
        }

        Recordings = [.. conformed.Select(found =>
            new IndexedRecording(found.Entry, readings[found.Entry].Summary, Plan.Cut(found.Value.Outline)))];
        CheckWindows(note);
    }

    public Dataset Dataset { get; }

    public Montage Montage { get; }

    public WindowPlan Plan { get; }

    /// <summary>Every recording that could be read, also those without a window.</summary>
    public IReadOnlyList<IndexedRecording> Recordings { get; }

    public WindowShape Shape => new(Montage.Channels, Montage.RateHz, Plan.WindowSamples);

    /// <summary>The samples that the windows' positions refer to.</summary>
    public Recording Read(RecordingEntry entry) => Montage.Conform(Dataset.Read(entry), options.RepairShare);

    /// <summary>A window's value of the target. Empty where it has none.</summary>
    public string ClassOf(RecordingEntry entry, WindowPosition window) =>
        (options.TargetsEvents ? window.Event : entry.Labels.GetValueOrDefault(options.Target)) ?? "";

    private (Outline Outline, IReadOnlyList<string> Warnings) Conform(RecordingEntry entry, FirstReading reading)
    {
        if (reading.Conformed(Montage) is { } known)
        {
            return known;
        }

        var conformed = Read(entry);
        return (Outline.Of(conformed), conformed.Warnings);
    }

    private void CheckWindows(Action<string> note)
    {
        var empty = Recordings.Where(recording => recording.Windows.Count == 0).Select(found => found.Entry).ToList();
        var cause = Plan.Events.Count > 0
            ? Invariant($"no whole window of {options.WindowSeconds} s at an event")
            : Invariant($"no unbroken {options.WindowSeconds} s of signal");
        if (empty.Count == Recordings.Count)
        {
            throw new BadInputException(
                $"{Spelling.List(empty.Select(entry => entry.Name), 2)}: there is {cause}. Try a shorter --window.");
        }

        if (empty.Count > 0)
        {
            note($"Left out, with {cause}: {Spelling.List(empty.Select(Dataset.NameWithin))}.");
        }
    }
}
