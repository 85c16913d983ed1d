using EegMl.Core;

namespace EegMl.Signals;

/// <summary>
/// What a reader found. <see cref="Finish"/> does the rest alike for all formats: names, units, triggers and the checks
/// on them.
/// </summary>
internal sealed class RecordingDraft(string path, ReadOptions options)
{
    private readonly List<string> warnings = [];

    public string Path => path;

    public ReadOptions Options => options;

    /// <summary>All of one length by the time of <see cref="Finish"/>.</summary>
    public List<StoredChannel> Channels { get; } = [];

    public List<Annotation> Events { get; } = [];

    public List<int> Breaks { get; } = [];

    /// <summary>The labels of channels that the file itself calls bad.</summary>
    public IReadOnlyList<string> BadLabels { get; private set; } = [];

    /// <summary>The file's own clock, where it has one that can differ from the count of stored samples.</summary>
    public Timeline? Timeline { get; set; }

    /// <summary>
    /// Whether codes on trigger channels become events. Off where the file lists the same events itself.
    /// </summary>
    public bool ReadsTriggers { get; set; } = true;

    /// <summary>As the file states it. A placeholder is dropped later.</summary>
    public DateTime? RecordedAt { get; set; }

    /// <summary>Whether the reader has used the options that are for arrays. If not, they get a warning.</summary>
    public bool AppliesArrayOptions { get; init; }

    /// <summary>Adds a warning. The file's name is put before <paramref name="predicate"/>.</summary>
    public void Warn(FormattableString predicate) => warnings.Add($"{path} {OneLine.Of(predicate)}");

    public void WarnOf(LegacyText text)
    {
        if (text.Doubt is { } doubt)
        {
            Warn($"{doubt}");
        }
    }

    public void MarkBad(IReadOnlyList<string> labels)
    {
        BadLabels = labels;
        if (labels.Count > 0)
        {
            var names = Spelling.List(labels);
            Warn($"marks channels as bad: {names}. --repair rebuilds them, and --channels can leave them out.");
        }
    }

    public void WarnOfGaps()
    {
        if (Breaks.Count > 0 && Breaks.Distinct().Count(sample => sample > 0) is > 0 and var gaps)
        {
            Warn($"has {gaps} {(gaps == 1 ? "gap" : "gaps")} in time: no window spans one.");
        }
    }

    /// <summary>The rate that the file states, or else the one in the options.</summary>
    public double RateHz(double? stated) =>
        Limits.CheckRate(path, stated ?? options.RateHz
            ?? throw new BadInputException($"{path} states no sampling rate. Give it with --rate."));

    public Recording Finish(double? statedRateHz)
    {
        var length = Channels.Count == 0 ? 0 : Channels[0].Values.Length;
        if (length == 0)
        {
            throw FileProblem.NoEeg(path, $"it has no samples");
        }

        var rateHz = RateHz(statedRateHz);
        if (!AppliesArrayOptions)
        {
            ApplyArrayOptions();
        }

        var channels = Name();
        ToMicrovolts(channels, rateHz);
        if (ReadsTriggers && Array.Exists(channels, channel => channel.Type == ChannelType.Trigger))
        {
            AddTriggers(channels, rateHz);
        }

        return new Recording
        {
            Path = path,
            RateHz = rateHz,
            Channels = channels,
            Samples = TrackList.Of(Channels.Select(channel => channel.Values)),
            RecordedAt = RecordingDate.UnlessPlaceholder(RecordedAt),
            StatedStart = RecordedAt,
            Timeline = Timeline,
            Events = EventsWithin(length / rateHz, rateHz),
            Breaks = Breaks.Count == 0
                ? []
                : Breaks.Where(sample => sample > 0 && sample < length).Distinct().Order().ToArray(),
            MarkedBad = [.. channels.Where(channel => BadLabels.Contains(channel.Label))
                .Select(channel => channel.Name)],
            Warnings = warnings,
        };
    }

    /// <summary>Names also suit a table whose columns have none. The other options get a warning.</summary>
    private void ApplyArrayOptions()
    {
        var rest = options;
        var areNumbered = Channels.Select((channel, i) => channel.Label == $"Ch{i + 1}").All(holds => holds);
        if (options.ChannelNames is { } names && names.Count == Channels.Count && areNumbered)
        {
            for (var i = 0; i < names.Count; i++)
            {
                Channels[i] = Channels[i] with { Label = names[i] };
            }

            rest = options with { ChannelNames = null };
        }

        if (rest.GivenForArrays is [_, ..] unused)
        {
            Warn($"is read without {string.Join(" and ", unused)}: only NumPy and plain MATLAB files need that.");
        }
    }

    private Channel[] Name()
    {
        var named = Channels.Select(
            (channel, i) => (channel.Label.Length > 0 ? channel : channel with { Label = $"Ch{i + 1}" }).Identify());
        var channels = Electrodes.InContext([.. named]).ToArray();
        var all = channels.Select(channel => channel.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var seen = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        var renamed = new List<string>();
        for (var i = 0; i < channels.Length; i++)
        {
            var name = channels[i].Name;
            if (!seen.TryAdd(name, 1))
            {
                do
                {
                    channels[i] = channels[i] with { Name = $"{name}#{++seen[name]}" };
                }
                while (!all.Add(channels[i].Name));
                renamed.Add(channels[i].Name);
            }
        }

        if (renamed.Count > 0)
        {
            Warn($"has duplicate channel labels: the later ones are named {Spelling.List(renamed)}.");
        }

        return channels;
    }

    private void ToMicrovolts(Channel[] channels, double rateHz)
    {
        var given = options.UnitMicrovolts;
        var unstated = new List<string>();
        var eeg = new List<Track>();
        for (var i = 0; i < channels.Length; i++)
        {
            var type = channels[i].Type;
            var values = Channels[i].Values;
            var factor = type switch
            {
                ChannelType.Trigger => null,
                ChannelType.Other => Units.Microvolts(Channels[i].Unit),
                _ => given ?? Units.Microvolts(Channels[i].Unit),
            };
            if (factor is not (null or 1))
            {
                values.Scale((float)factor);
            }

            if (type == ChannelType.Eeg)
            {
                eeg.Add(values);
                unstated.AddRange(factor is null ? [channels[i].Name] : []);
            }
        }

        if (unstated.Count > 0)
        {
            Warn($"""
                states no unit of voltage for {Spelling.List(unstated)}: read as µV.
                If that is wrong, give the unit with --unit.
                """);
        }

        if (Amplitude.Implausible(path, eeg, rateHz) is { } warning)
        {
            warnings.Add(warning);
        }
    }

    private void AddTriggers(Channel[] channels, double rateHz)
    {
        // Converters often keep a trigger both as a code and as an annotation, and it must not make two windows.
        var known = Events.Select(item => (Math.Round(item.OnsetSeconds * rateHz), item.Label)).ToHashSet();
        foreach (var (channel, stored) in channels.Zip(Channels).Where(pair => pair.First.Type == ChannelType.Trigger))
        {
            if (Triggers.Events(stored.Values, rateHz) is { } events)
            {
                Events.AddRange(events.Where(item => known.Add((Math.Round(item.OnsetSeconds * rateHz), item.Label))));
            }
            else
            {
                const string Fault = "changes too often or too smoothly to hold codes";
                Warn($"has a trigger channel, {channel.Label}, that {Fault}: no events were taken from it.");
            }
        }
    }

    private Annotation[] EventsWithin(double seconds, double rateHz)
    {
        Limits.Check(path, Events.Count, Limits.Events, "events");
        var within = Events
            .Select(item => item.DurationSeconds is > 0 and < double.PositiveInfinity
                ? item
                : item with { DurationSeconds = 0 })
            .Where(item => item.OnsetSeconds <= seconds + (0.5 / rateHz)
                && item.OnsetSeconds + item.DurationSeconds >= -0.5 / rateHz)
            .Select(item => item.OnsetSeconds >= 0 ? item : item with
            {
                OnsetSeconds = 0,
                DurationSeconds = Math.Max(0, item.OnsetSeconds + item.DurationSeconds),
            })
            .Order(Comparer<Annotation>.Create((a, b) => a.OnsetSeconds.CompareTo(b.OnsetSeconds)))
            .ToArray();
        if (within.Length < Events.Count)
        {
            Warn($"has events at times without signal: {Events.Count - within.Length} left out.");
        }

        return within;
    }
}
