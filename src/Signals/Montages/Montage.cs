using EegMl.Core;

namespace EegMl.Signals;

/// <summary>The channels, in order, and the rate that all recordings of a study or a model are brought to.</summary>
internal sealed record Montage(IReadOnlyList<string> Channels, double RateHz)
{
    private const int MostUpsampling = 16;

    /// <param name="recordings">At least one.</param>
    /// <param name="wanted">
    /// Names or presets. By default, the EEG channels that all recordings have, unless flat in all.
    /// </param>
    /// <param name="rateHz">
    /// By default the lowest: a recording that was raised to a higher rate could be told from the others by its empty
    /// band.
    /// </param>
    /// <param name="note">Is told how recordings that differ are brought together.</param>
    public static Montage Choose(
        IReadOnlyList<RecordingSummary> recordings, IReadOnlyList<string>? wanted, double? rateHz, Action<string> note)
    {
        var channels = wanted is { Count: > 0 } && ElectrodePresets.Resolve(wanted) is { Count: > 0 } names
            ? [.. Find(recordings[0].Path, recordings[0].Channels, names)
                .Select(index => recordings[0].Channels[index].Name)]
            : CommonChannels.Of(recordings, note);
        var montage = new Montage(channels, rateHz ?? recordings.Min(recording => recording.RateHz));
        var orders = recordings.Select(recording => Find(recording.Path, recording.Channels, channels))
            .Select(indices => string.Join(' ', Enumerable.Range(0, indices.Length).OrderBy(i => indices[i]))).ToList();
        if (orders.FindIndex(order => order != orders[0]) is > 0 and var other)
        {
            note(
                $"{recordings[other].Path} has its channels in another order than {recordings[0].Path}: "
                + "channels are matched by name.");
        }

        if (recordings.Any(recording => !montage.HasRate(recording.RateHz)))
        {
            var rates = recordings.GroupBy(recording => recording.RateHz).OrderBy(group => group.Key).Select(group =>
            {
                var which = group.Count() == 1 ? group.First().Path : $"{group.Count()} recordings";
                return FormattableString.Invariant($"{group.Key:G6} Hz ({which})");
            });
            note(FormattableString.Invariant(
                $"The recordings are sampled at {Spelling.List(rates)}: all are brought to {montage.RateHz:G6} Hz."));
        }

        return montage;
    }

    /// <summary>
    /// The recording with these channels at this rate and no NaN. Where nothing needs to change, it shares its samples
    /// with the original.
    /// </summary>
    /// <param name="recording">As it was read.</param>
    /// <param name="repairShare">
    /// If given, a channel that is unlike all others in more than this share of its seconds is rebuilt from them.
    /// </param>
    public Recording Conform(Recording recording, double? repairShare = null)
    {
        recording = Clean(Pick(recording), repairShare);
        return Resampling(recording.Path, recording.RateHz) is { } warning
            ? Resampler.Apply(recording, RateHz) with { Warnings = [.. recording.Warnings, warning] }
            : recording with { RateHz = RateHz };
    }

    /// <summary>The first step of <see cref="Conform"/>: these channels, in this order.</summary>
    public Recording Pick(Recording recording)
    {
        recording.Check();
        var picked = recording.Pick(Find(recording.Path, recording.Channels, Channels));
        var namesakes = Channels.Where((name, index) => picked.Channels[index].Name == name + CapNames.Suffix).ToList();
        if (namesakes.Count == 0)
        {
            return picked;
        }

        picked = picked with { Channels = [.. picked.Channels.Zip(Channels, (own, name) => own with { Name = name })] };
        return picked.Warn(
            $"is from a lettered cap: its {Spelling.List(namesakes)} are used, but are not the 10-05 sites.");
    }

    /// <summary>
    /// The second step of <see cref="Conform"/>: missing signal fenced off, and bad channels rebuilt.
    /// </summary>
    public static Recording Clean(Recording picked, double? repairShare)
    {
        var fenced = MissingSignal.FenceOff(picked);
        return repairShare is { } share ? ChannelRepair.Apply(fenced, share) : fenced;
    }

    /// <summary>The warning for a recording that must be resampled, or null for one that has this rate.</summary>
    public string? Resampling(string path, double rateHz)
    {
        if (HasRate(rateHz))
        {
            return null;
        }

        var sampled = FormattableString.Invariant($"{path} is sampled at {rateHz:G6} Hz");
        return RateHz <= MostUpsampling * rateHz
            ? FormattableString.Invariant($"{sampled} and the model at {RateHz:G6} Hz: resampled.")
            : throw new BadInputException(FormattableString.Invariant(
                $"{sampled}, far too slowly for a model at {RateHz:G6} Hz. Check its rate."));
    }

    /// <summary>Where each of these names stands among the channels. A missing one is refused.</summary>
    public static int[] Find(string path, IReadOnlyList<Channel> channels, IReadOnlyList<string> names)
    {
        var byName = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        for (var index = 0; index < channels.Count; index++)
        {
            byName.TryAdd(channels[index].Name, index);
        }

        // A lettered cap's C3 also answers to its label, as users and older models call it.
        var lettered = byName.Where(pair => pair.Key.EndsWith(CapNames.Suffix, StringComparison.Ordinal)).ToList();
        foreach (var (name, index) in lettered)
        {
            byName.TryAdd(name[..^CapNames.Suffix.Length], index);
        }

        var missing = names.Where(name => !byName.ContainsKey(name)).ToList();
        if (missing.Count == 0)
        {
            return [.. names.Select(name => byName[name])];
        }

        var hint = missing is [var typed] && Electrodes.Position(typed) is null
            ? Spelling.Hint(typed, byName.Keys.Concat(ElectrodePresets.All.Keys))
            : $"It has {Spelling.List(byName.Keys, 24)}. Use recordings and channels that fit each other.";
        throw new BadInputException(
            $"{path} has no {(missing.Count == 1 ? "electrode" : "electrodes")} {Spelling.List(missing, 64)}. {hint}");
    }

    // Formats that store the rate in single precision, or as an interval, give it back a little off.
    private bool HasRate(double rateHz) => Math.Abs(rateHz - RateHz) <= 1e-6 * RateHz;
}
