namespace EegMl.Signals;

/// <summary>
/// An EEGLAB data set: one struct named EEG or, since EEGLAB 2021, its fields as variables. The samples are inside, or
/// in a .fdt file.
/// </summary>
internal sealed class EeglabSet(MatFile file, RecordingDraft draft)
{
    private readonly MatValue? container = file.Variable("EEG") ?? file.Variable("ALLEEG");

    public static bool IsIn(MatFile file) => (file.Names.Contains("nbchan") && file.Names.Contains("pnts"))
        || (file.Variable("EEG") ?? file.Variable("ALLEEG"))?.FieldNames.Contains("nbchan") == true;

    public Recording Read()
    {
        var channels = Limits.CheckChannels(draft.Path, Size("nbchan"));
        var samples = Limits.CheckSamples(draft.Path, channels, Size("pnts"));
        var epochs = Get("trials")?.Number > 1
            ? (int)Limits.Check(draft.Path, Size("trials"), Limits.Events, "epochs")
            : 1;
        var table = ReadSamples(channels, (long)samples * epochs);
        var labels = Column("chanlocs", "labels");
        var types = Column("chanlocs", "type");
        if (labels.Count > 0 && labels.Count != channels)
        {
            draft.Warn($"names {labels.Count} channels but has {channels}: they are numbered instead.");
            labels = [];
            types = [];
        }

        draft.Channels.AddRange(table.Select((values, i) => new StoredChannel(
            Label(labels.ElementAtOrDefault(i)) ?? $"EEG {i:000}",
            "µV",
            values,
            ChannelKinds.Parse(types.ElementAtOrDefault(i)?.Text))));
        var rateHz = draft.RateHz(Get("srate")?.Number);
        if (epochs == 1)
        {
            AddEvents(rateHz);
        }
        else
        {
            AddEpochs(Math.Min(epochs, (table[0].Length + samples - 1) / samples), samples, rateHz);
        }

        return draft.Finish(rateHz);
    }

    private static string? Label(MatValue? value) =>
        value?.Text is { Length: > 0 } text ? text : value?.Number is { } number ? FieldText.Of(number) : null;

    private Track[] ReadSamples(int channels, long samples)
    {
        var data = Get("data");
        if (data?.Text is { } stated)
        {
            var dataPath = SideFile.Find(draft, stated, ".fdt", ".dat")
                ?? throw FileProblem.MissingPart(draft.Path, stated);
            using var input = BinaryInput.Open(dataPath);
            ForeignFiles.RefuseAsSamples(input);

            // Early versions wrote the transposed table to a .dat file.
            var multiplexed = !RecordingFile.HasExtension(dataPath, ".dat");
            return SampleTable.ReadWhole(
                draft, input.At(0), new SampleCoding(SampleType.Float32), channels, samples, multiplexed);
        }

        return data is { IsNumeric: true } && data.Count == channels * samples
            && (channels == 1 || data.Dimensions is [var rows, ..] && rows == channels)
            ? data.ReadRows(channels)
            : throw FileProblem.Damaged(
                draft.Path, $"its data are not the {channels} channels of {samples} samples that it states");
    }

    private void AddEvents(double rateHz)
    {
        foreach (var (label, sample, duration) in Events())
        {
            // A boundary lies between two samples, and its duration is that of the data cut out there.
            var isBoundary = label is "boundary" or "-99";
            draft.Events.Add(isBoundary
                ? new Annotation(Math.Max(0, sample) / rateHz, 0, label)
                : new Annotation(sample / rateHz, duration / rateHz, label));
            if (isBoundary)
            {
                draft.Breaks.Add(int.CreateSaturating(Math.Ceiling(sample)));
            }
        }
    }

    /// <summary>
    /// An epoch is named after the event nearest to its time zero, which is the one that it was cut at.
    /// </summary>
    private void AddEpochs(int epochs, int samples, double rateHz)
    {
        var zero = Get("xmin")?.Number is { } start && double.IsFinite(start) ? -start * rateHz : 0;
        var byEpoch = Events().ToLookup(item => Math.Floor((item.Sample + 0.5) / samples));
        Epochs.Mark(draft, [.. Enumerable.Range(0, epochs).Select(Name)], samples, zero, rateHz);

        string Name(int epoch) =>
            byEpoch[epoch].OrderBy(item => Math.Abs(item.Sample - (epoch * samples) - zero))
                .Select(item => item.Label).FirstOrDefault("epoch");
    }

    /// <summary>Latencies count samples from 1, along all epochs.</summary>
    private IEnumerable<(string Label, double Sample, double Duration)> Events()
    {
        var types = Column("event", "type");
        var durations = Column("event", "duration");
        return Column("event", "latency").Select((latency, i) => (
            Label(types.ElementAtOrDefault(i)) ?? "event",
            latency.Number - 1 ?? double.NaN,
            durations.ElementAtOrDefault(i)?.Number ?? 0));
    }

    private IReadOnlyList<MatValue> Column(string array, string field) => Get(array)?.Field(field) ?? [];

    private long Size(string name) => Get(name)?.Number is >= 1 and var size
        ? long.CreateSaturating(size)
        : throw FileProblem.NoEeg(draft.Path, $"it is an empty EEGLAB data set, or lacks the field {name}");

    private MatValue? Get(string name) => container is null ? file.Variable(name) : container.Field(name) switch
    {
        [] => null,
        [var value] => value,
        var several => throw FileProblem.Unsupported(draft.Path, $"holds {several.Count} EEGLAB data sets in one file"),
    };
}
