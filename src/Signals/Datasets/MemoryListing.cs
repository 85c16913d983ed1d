using EegMl.Core;

namespace EegMl.Signals;

/// <summary>Lists recordings and trials that a program holds, as a manifest lists files.</summary>
internal static class MemoryListing
{
    public static Listing Of(IEnumerable<LabeledRecording> recordings, string name)
    {
        var entries = new List<RecordingEntry>();
        var paths = new HashSet<string>();
        foreach (var labelled in recordings)
        {
            ArgumentNullException.ThrowIfNull(labelled, nameof(recordings));
            labelled.Recording.Check();
            var path = labelled.Recording.Path;
            for (var number = entries.Count + 1; !paths.Add(path); number++)
            {
                path = $"{labelled.Recording.Path} #{number}";
            }

            var events = labelled.Recording.Events.OrderBy(item => item.OnsetSeconds);
            var held = labelled.Recording with { Path = path, Events = [.. events] };
            var labels = Columns(labelled.Subject, labelled.Session, labelled.Labels);
            entries.Add(RecordingEntry.Of(path).WithDefaults(labels) with { Held = held });
        }

        return entries.Count > 0
            ? new Listing(entries)
            : throw new BadInputException($"There is no signal in {name}. Give at least one recording or trial.");
    }

    /// <summary>A recording for each set of labels, with its trials end to end in the order given.</summary>
    public static Listing Of(
        IEnumerable<LabeledTrial> trials, IReadOnlyList<string> labels, double rateHz, string name)
    {
        Channel[] channels = [.. Electrodes.InContext([.. labels.Select(label => Electrodes.Identify(label))])];
        if (channels.CountBy(channel => channel.Name).FirstOrDefault(count => count.Value > 1).Key is { } twice)
        {
            throw new BadInputException($"Two channels of {name} are named {twice}. Give each a name of its own.");
        }

        var groups = trials.Select((trial, index) => Checked(trial, index, channels.Length, name)).GroupBy(trial =>
            string.Join(", ", Columns(trial.Subject, trial.Session, trial.Labels)
                .OrderBy(label => label.Column, StringComparer.Ordinal)
                .Select(label => $"{label.Column}={label.Value}")));
        return Of(groups.Select(group => Joined([.. group], group.Key.Length > 0 ? group.Key : name)), name);

        LabeledRecording Joined(LabeledTrial[] own, string path)
        {
            var length = Limits.CheckSamples(path, channels.Length, own.Sum(trial => (long)trial.Samples[0].Length));
            var samples = Array.ConvertAll(channels, _ => new float[length]);
            var starts = new int[own.Length];
            for (var trial = 0; trial < own.Length; trial++)
            {
                starts[trial] = trial == 0 ? 0 : starts[trial - 1] + own[trial - 1].Samples[0].Length;
                for (var channel = 0; channel < samples.Length; channel++)
                {
                    own[trial].Samples[channel].CopyTo(samples[channel], starts[trial]);
                }
            }

            var events = own.Zip(starts, (trial, start) =>
                new Annotation(start / rateHz, 0, trial.Label) { Kind = AnnotationKind.Trial });
            var recording = new Recording
            {
                Path = path,
                RateHz = rateHz,
                Channels = channels,
                Samples = samples,
                Breaks = starts[1..],
                Events = [.. events],
            };
            var labelled = new LabeledRecording(recording, own[0].Subject, own[0].Session);
            foreach (var label in own[0].Labels)
            {
                labelled.Labels.Add(label);
            }

            return labelled;
        }
    }

    private static LabeledTrial Checked(LabeledTrial trial, int index, int channels, string name)
    {
        ArgumentNullException.ThrowIfNull(trial);
        var problem = channels == 0 || trial.Samples.Count != channels
            ? $"has {trial.Samples.Count} arrays for {channels} channels. Give an array of samples for each channel"
            : trial.Samples.Any(channel => channel is not { Length: > 0 } || channel.Length != trial.Samples[0].Length)
            ? "has channels that are empty or differ in length. Give each the same number of samples"
            : trial.Label.Length == 0 ? "has an empty label. Name its class, or leave the trial out"
            : null;
        return problem is null
            ? trial
            : throw new BadInputException($"The trial at index {index} of {name} {problem}.");
    }

    private static IEnumerable<(string Column, string? Value)> Columns(
        string? subject, string? session, IDictionary<string, string> others)
    {
        (string Column, string? Value)[] all =
        [
            ("subject", subject),
            ("session", session),
            .. others.Select(label => (label.Key.ToLowerInvariant(), label.Value)),
        ];
        return all.Where(label => !string.IsNullOrEmpty(label.Value));
    }
}
