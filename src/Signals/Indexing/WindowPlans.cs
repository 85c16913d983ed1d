using EegMl.Core;
using static System.FormattableString;

namespace EegMl.Signals;

/// <summary>Turns the window and event options into a plan, and refuses those that no recording can meet.</summary>
internal static class WindowPlans
{
    public static WindowPlan Of(
        Dataset dataset, IndexOptions options, double rateHz, IReadOnlyList<RecordingSummary> recordings)
    {
        var longest = recordings.MaxBy(recording => recording.Seconds)!;
        if (options.WindowSeconds > longest.Seconds + (0.5 / rateHz))
        {
            throw new BadInputException(
                Invariant($"--window {options.WindowSeconds} is longer than every training recording: ")
                + Invariant($"the longest, {longest.Path}, has {longest.Seconds:0.##} s. Try a shorter window."));
        }

        var samples = (int)Math.Round(options.WindowSeconds * rateHz);
        if (samples < options.LeastSamples)
        {
            throw new BadInputException(
                Invariant($"--window {options.WindowSeconds} is {samples} samples at {rateHz:G6} Hz, ")
                + $"and {options.LeastSamples} are the least. Try a longer window.");
        }

        var step = Math.Round((options.StepSeconds ?? options.WindowSeconds) * rateHz);
        var events = Events(dataset, options, [.. recordings.SelectMany(recording => recording.Events)]);
        return new WindowPlan(samples, (int)Math.Clamp(step, 1, int.MaxValue / 2))
        {
            Events = events,
            OffsetSeconds = options.OffsetSeconds,
        };
    }

    private static Dictionary<string, string> Events(Dataset dataset, IndexOptions options, List<Annotation> all)
    {
        var known = all.Select(annotation => annotation.Label).Distinct().Order(NaturalOrder.Comparer).ToList();
        var there = known.Count == 0
            ? $"{dataset.Path} has no annotations."
            : $"The annotations in {dataset.Path} are {Spelling.List(known, 16)}.";
        if (options is { TargetsEvents: true, Events.Count: 0 })
        {
            return known.Count > 0
                ? known.ToDictionary(label => label)
                : throw new BadInputException($"--target event needs annotations. {there}");
        }

        var events = new Dictionary<string, string>();
        foreach (var text in options.Events)
        {
            var parts = known.Contains(text) ? [text] : text.Split('=', 2, StringSplitOptions.TrimEntries);
            if (!all.Exists(annotation => WindowPlan.Selects(parts[0], annotation)))
            {
                var guess = Spelling.Hint(parts[0], known) is ['D', ..] hint ? $"{hint} " : "";
                throw new BadInputException($"--events: no recording has the annotation '{parts[0]}'. {guess}{there}");
            }

            if (parts[^1].Length == 0 || !events.TryAdd(parts[0], parts[^1]))
            {
                throw new BadInputException($"--events: give '{parts[0]}' once, as {parts[0]} or {parts[0]}=CLASS.");
            }
        }

        return events;
    }
}
