namespace EegMl.Signals;

/// <summary>Makes a recording of a file's arrays. Each trial is an unbroken stretch, with an event that spans it.</summary>
internal static class ArrayRecording
{
    /// <summary>The event of a trial that has no label.</summary>
    public const string Unlabelled = "trial";

    public static Recording Read(string path, IReadOnlyList<StoredArray> arrays, ReadOptions options)
    {
        var contents = new ArrayContents(path, arrays, options);
        var signal = contents.Signal();
        var names = contents.ChannelNames(signal);
        var labels = contents.Labels(signal);
        var layout = contents.Layout(signal, labels, names?.Names.Count);
        var rate = contents.Rate(layout);

        // A rate that was found by its name is a guess, which the option overrules.
        var draft = new RecordingDraft(path, options) { AppliesArrayOptions = true };
        var rateHz = draft.RateHz(options.RateHz ?? rate?.Hz);
        if (rate is var (hz, source) && hz != rateHz)
        {
            draft.Warn($"has a rate of {hz:G6} Hz in {source.Name}, but is read at the {rateHz:G6} Hz of --rate.");
        }

        foreach (var array in arrays.Where(array => labels is null && array.Unreadable is not null && ArrayRoles.NamesLabels(array)))
        {
            draft.Warn($"is read without labels, though it has {array}.");
        }

        var unit = contents.Unit();
        var table = layout.Read(path);
        draft.Channels.AddRange(table.Select((values, i) => new StoredChannel(names?.Names[i] ?? "", unit, values)));
        if (layout.HasTrials)
        {
            draft.ReadsTriggers = false;
            AddTrials(draft, layout.TrialLengths(path), labels?.Values ?? layout.Classes(), rateHz);
        }
        else if (labels is not null)
        {
            draft.Events.AddRange(labels.Events(table[0].Length, rateHz));
        }

        string?[] taken =
        [
            options.Axes is { Count: > 0 } && options.Signal is not null ? null : Describe(path, layout),
            options.Labels is null && labels is not null ? $"{labels.Source.Name} as the labels" : null,
            names?.Source is { } list ? $"{list.Name} as the channels' names" : null,
            options.RateHz is null ? FormattableString.Invariant($"{rate?.Source.Name} as giving {rateHz:G6} Hz") : null,
        ];
        if (taken.OfType<string>().ToList() is [_, ..] guesses)
        {
            draft.Warn($"is read with {string.Join(", ", guesses)}. If that is wrong, give --signal, --axes or --labels.");
        }

        return draft.Finish(rateHz);
    }

    /// <summary>Without what differs among the files of one data set, so that it is said once for all of them.</summary>
    private static string Describe(string path, ArrayLayout layout)
    {
        var isNamesake = Path.GetFileName(path).StartsWith($"{layout.Signal.Name}.", StringComparison.Ordinal);
        var axes = layout.Option.Replace("channels", $"{layout.Channels} channels", StringComparison.Ordinal).Split(',');
        return $"{(isNamesake ? "its array" : layout.Signal.Name)} as {string.Join(" × ", axes)}";
    }

    private static void AddTrials(RecordingDraft draft, long[] lengths, IReadOnlyList<string>? labels, double rateHz)
    {
        var start = 0;
        foreach (var (trial, length) in lengths.Index())
        {
            var label = labels?[trial] is { Length: > 0 } given ? given : Unlabelled;
            draft.Breaks.Add(start);
            draft.Events.Add(new Annotation(start / rateHz, length / rateHz, label) { Kind = AnnotationKind.Trial });
            start += (int)length;
        }
    }
}
