using System.Text.RegularExpressions;
using EegMl.Core;

namespace EegMl.Signals;

/// <summary>Makes a recording of a file's arrays. Each trial or run is an unbroken stretch.</summary>
internal static partial class ArrayRecording
{
    /// <summary>The event of a trial that has no label.</summary>
    public const string Unlabelled = "trial";

    public static Recording Read(string path, IReadOnlyList<StoredArray> arrays, ReadOptions options)
    {
        var runs = Runs(path, arrays, options).ConvertAll(contents => contents.Reading());
        var first = runs[0];
        if (runs.Exists(run => run.Layout.Channels != first.Layout.Channels || run.Rate?.Hz != first.Rate?.Hz))
        {
            throw new BadInputException(
                $"{path} has runs that differ in channels or rate. "
                + $"Choose one, as with --signal {first.Layout.Signal.Name}.");
        }

        // A rate that was found by its name is a guess, which the option overrules.
        var draft = new RecordingDraft(path, options)
        {
            AppliesArrayOptions = true,
            ReadsTriggers = !first.Layout.HasTrials,
        };
        var rateHz = draft.RateHz(options.RateHz ?? first.Rate?.Hz);
        SayWhatWasTaken(draft, runs, arrays, rateHz);
        var table = Join(path, runs.ConvertAll(run => run.Layout.Read(path)), out var starts);
        var unit = new ArrayContents(path, arrays, options).Unit();
        var names = first.Names?.Values;
        draft.Channels.AddRange(table.Select((values, i) => new StoredChannel(names?[i] ?? "", unit, values)));
        draft.Breaks.AddRange(starts);
        foreach (var (run, start) in runs.Zip(starts))
        {
            draft.Events.AddRange(run.Events(path, rateHz)
                .Select(item => item with { OnsetSeconds = item.OnsetSeconds + (start / rateHz) }));
        }

        var trials = draft.Events.Where(item => item.Kind == AnnotationKind.Trial);
        draft.Breaks.AddRange(trials.Select(item => (int)Math.Round(item.OnsetSeconds * rateHz)));
        return draft.Finish(rateHz);
    }

    /// <summary>
    /// The whole file or, where its signal is one field in a cell array of structs, each of those. The BNCI Horizon
    /// data sets keep their runs so: <c>data{1}.X</c> with <c>data{1}.y</c>, <c>data{2}.X</c> and so on.
    /// </summary>
    private static List<ArrayContents> Runs(string path, IReadOnlyList<StoredArray> arrays, ReadOptions options)
    {
        var whole = new ArrayContents(path, arrays, options);
        var signals = options.Signal is null ? whole.Signals() : [];
        if (signals.Select(signal => AnyCell(signal.Name)).Distinct().ToList() is not [var name]
            || name == signals[0].Name)
        {
            return [whole];
        }

        return [.. arrays.Where(array => AnyCell(array.Name) == name && array.Count > 1).Select(signal =>
        {
            var cell = CellIndex().Match(signal.Name).Value;
            var own = arrays.Where(
                array => CellIndex().Match(array.Name).Value is var other && (other == cell || other == ""));
            var labels = options.Labels is null ? null : CellIndex().Replace(options.Labels, cell, 1);
            return new ArrayContents(path, [.. own], options with { Signal = signal.Name, Labels = labels });
        })];
    }

    private static Track[] Join(string path, List<Track[]> tables, out int[] starts)
    {
        starts = new int[tables.Count];
        if (tables is [var only])
        {
            return only;
        }

        var joined = SampleTable.Allocate(path, tables[0].Length, tables.Sum(table => (long)table[0].Length));
        for (var run = 0; run < tables.Count; run++)
        {
            starts[run] = run == 0 ? 0 : starts[run - 1] + tables[run - 1][0].Length;
            for (var channel = 0; channel < joined.Length; channel++)
            {
                joined[channel].Write(starts[run], tables[run][channel]);
            }
        }

        return joined;
    }

    /// <summary>
    /// Warns of what was guessed. It leaves out what differs among the files of one data set, such as the number of
    /// trials, so that the warning is printed once for all of them.
    /// </summary>
    private static void SayWhatWasTaken(
        RecordingDraft draft, List<ArrayReading> runs, IReadOnlyList<StoredArray> arrays, double rateHz)
    {
        var options = draft.Options;
        var (layout, _, names, rate) = runs[0];
        var labels = runs.Select(run => run.Labels).FirstOrDefault(found => found is not null);
        var isNamesake = Path.GetFileName(draft.Path).StartsWith($"{layout.Signal.Name}.", StringComparison.Ordinal);
        var axes = layout.Option.Replace("channels", $"{layout.Channels} channels", StringComparison.Ordinal)
            .Split(',');
        var signal = $"{(isNamesake ? "its array" : Name(layout.Signal))} as {string.Join(" × ", axes)}";
        string?[] taken =
        [
            options.Axes is { Count: > 0 } && options.Signal is not null ? null : signal,
            options.Labels is null && labels is not null ? $"{Name(labels.Source)} as the labels" : null,
            names?.Source is { } list ? $"{Name(list)} as the channels' names" : null,
            options.RateHz is null && rate is { } found ? $"{FieldText.Of(rateHz)} Hz from {Name(found.Source)}" : null,
        ];
        if (taken.OfType<string>().ToList() is [_, ..] guesses)
        {
            draft.Warn(
                $"is read with {string.Join(", ", guesses)}. If that is wrong, give --signal, --axes or --labels.");
        }

        if (rate is var (hz, source) && hz != rateHz)
        {
            draft.Warn($"has a rate of {hz:G6} Hz in {Name(source)}, but is read at the {rateHz:G6} Hz of --rate.");
        }

        if (labels is null && arrays.FirstOrDefault(MayBeLabels) is { } unused)
        {
            draft.Warn($"is read without labels: {unused} does not give one for each trial or sample.");
        }

        string Name(StoredArray array) => runs.Count > 1 ? AnyCell(array.Name) : array.Name;

        bool MayBeLabels(StoredArray array) =>
            array != layout.Signal && array != names?.Source && ArrayRoles.NamesLabels(array)
            && array.Words.Any(word => word is "y" or "label" or "labels");
    }

    private static string AnyCell(string name) => CellIndex().Replace(name, "{:}", 1);

    [GeneratedRegex(@"\{(\d+|:)\}(?=\.)")]
    private static partial Regex CellIndex();
}
