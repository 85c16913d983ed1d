using EegMl.Core;

namespace EegMl.Signals;

/// <summary>
/// TDMS, as LabVIEW writes it. It is a container for any measurement, so one group of channels is chosen, and names
/// must show it to be EEG.
/// </summary>
internal sealed class TdmsReader : IRecordingReader
{
    private static readonly string[] RateProperties =
        ["SamplingRate", "SampleRate", "Sampling Rate", "Sample Rate", "SamplingFrequency", "Fs"];
    private static readonly string[] DateProperties = ["wf_start_time", "DateTime"];

    public string Format => "TDMS";

    public IReadOnlyList<string> Extensions => [".tdms"];

    public bool Recognizes(ReadOnlySpan<byte> head) => head.StartsWith("TDSm"u8);

    public IReadOnlyList<Recording> Read(string path, ReadOptions options)
    {
        using var input = BinaryInput.Open(path);
        var draft = new RecordingDraft(path, options);
        var file = new TdmsFile(draft, input);
        file.Index();
        var channels = Choose(draft, file);
        var group = channels[0].Group;
        var isEeg = channels.Exists(LooksLikeEeg);
        var rateHz = StatedRateHz(file, channels[0]) ?? options.RateHz
            ?? (group == CuelessTrials.Group ? CuelessTrials.RateHz : null);
        var names = Spelling.List(channels.Select(channel => channel.Name ?? ""));
        if (!isEeg && rateHz is null)
        {
            throw new BadInputException(
                $"{path} is a TDMS file with no sampling rate and no channel named as EEG: {names}. "
                + "To read it anyway, give --rate.");
        }

        if (!isEeg)
        {
            draft.Warn(
                $"is a TDMS file with no channel named as EEG: {names}. If they are EEG, choose them with --channels.");
        }

        draft.RecordedAt = file.Owners(channels[0])
            .SelectMany(item => DateProperties.Select(name => item.Properties.GetValueOrDefault(name)))
            .OfType<DateTime?>().FirstOrDefault();
        var length = (int)Math.Min(int.MaxValue, channels.Min(channel => channel.Samples));
        foreach (var (channel, values) in channels.Zip(file.Read(channels)))
        {
            TdmsScales.Apply(path, file.Owners(channel), values);
            var label = channel.Name ?? "";
            var isOther = label.ToUpperInvariant() is "KEYB" or "MOUSE"
                || (!isEeg && Electrodes.Identify(label).Type == ChannelType.Eeg);
            var unit = channel.Text("unit_string") ?? channel.Text("NI_UnitDescription") ?? "";
            var common = values.Length == length ? values : values.Crop(0, length);
            draft.Channels.Add(new StoredChannel(label, unit, common, isOther ? ChannelType.Other : null));
        }

        if (group == CuelessTrials.Group && draft.Channels.Find(channel => channel.Label == "TRIG") is { } trigger)
        {
            CuelessTrials.Add(draft, new TrackReader(trigger.Values), draft.RateHz(rateHz));
        }

        return [draft.Finish(rateHz)];
    }

    private static bool LooksLikeEeg(TdmsObject channel) =>
        $"{channel.Group} {channel.Name}".Contains("EEG", StringComparison.OrdinalIgnoreCase)
            || Electrodes.Position(channel.Name ?? "") is not null;

    /// <summary>The channels of the best group that were sampled along with its longest EEG channel.</summary>
    private static List<TdmsObject> Choose(RecordingDraft draft, TdmsFile file)
    {
        var all = file.Objects.Where(item => item is { Name: not null, Samples: > 0 }).ToList();
        var group = all.GroupBy(channel => channel.Group)
            .MaxBy(own => (own.Key == CuelessTrials.Group, own.Any(LooksLikeEeg), own.Sum(channel => channel.Samples)))
            ?? throw FileProblem.NoEeg(draft.Path, $"it is a TDMS file without numeric channels");
        var lead = group.OrderByDescending(channel => (LooksLikeEeg(channel), channel.Samples)).First();
        var chosen = group.Where(channel =>
            (channel.Number("wf_increment") ?? lead.Number("wf_increment")).Equals(lead.Number("wf_increment"))
                && Math.Abs(channel.Samples - lead.Samples) <= lead.Samples / 10).ToList();
        if (chosen.Count < all.Count)
        {
            var others = all.Except(chosen).Select(item => $"{item.Group}/{item.Name}");
            draft.Warn($"has channels in other groups, or of other lengths: {Spelling.List(others)} left out.");
        }

        if (chosen.Exists(channel => channel.Samples != lead.Samples))
        {
            draft.Warn($"has channels of slightly different lengths: all are cut to the shortest.");
        }

        return chosen;
    }

    /// <summary>LabVIEW writes an increment of 1 where the program set none.</summary>
    private static double? StatedRateHz(TdmsFile file, TdmsObject channel) =>
        channel.Number("wf_increment") is > 0 and not 1 and var seconds
            ? Math.Round(1 / seconds, 9)
            : file.Owners(channel).SelectMany(item => RateProperties.Select(item.Number))
                .FirstOrDefault(rate => rate > 0);
}
