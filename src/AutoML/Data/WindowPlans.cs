using EegMl.Core;
using EegMl.Signals;
using static System.FormattableString;

namespace EegMl.AutoML;

/// <summary>Turns the window and event settings into a plan, and refuses those that no recording can meet.</summary>
internal static class WindowPlans
{
    private const int LeastSamples = 8;

    public static WindowPlan Of(ExperimentSettings settings, double rateHz, IReadOnlyList<RecordingSummary> recordings)
    {
        var longest = recordings.MaxBy(recording => recording.Seconds)!;
        if (settings.WindowSeconds > longest.Seconds + (0.5 / rateHz))
        {
            throw new BadInputException(Invariant($"--window {settings.WindowSeconds} is longer than every training recording: ")
                + Invariant($"the longest, {longest.Path}, has {longest.Seconds:0.##} s. Try a shorter window."));
        }

        var samples = (int)Math.Round(settings.WindowSeconds * rateHz);
        if (samples < LeastSamples)
        {
            throw new BadInputException(
                Invariant($"--window {settings.WindowSeconds} is {samples} samples at {rateHz:G6} Hz, and {LeastSamples} are the least. Try a longer window."));
        }

        var step = (int)Math.Clamp(Math.Round((settings.StepSeconds ?? settings.WindowSeconds) * rateHz), 1, int.MaxValue / 2);
        var events = Events(settings, [.. recordings.SelectMany(recording => recording.Events)]);
        return new WindowPlan(samples, step) { Events = events, OffsetSeconds = settings.OffsetSeconds };
    }

    private static Dictionary<string, string> Events(ExperimentSettings settings, List<Annotation> annotations)
    {
        var known = annotations.Select(annotation => annotation.Label).Distinct().Order(Selection.NaturalOrder).ToList();
        var there = known.Count == 0 ? $"{settings.Data} has no annotations." : $"The annotations in {settings.Data} are {Spelling.List(known, 16)}.";
        if (settings is { TargetsEvents: true, Events.Count: 0 })
        {
            return known.Count > 0 ? known.ToDictionary(label => label) : throw new BadInputException($"--target event needs annotations. {there}");
        }

        var events = new Dictionary<string, string>();
        foreach (var parts in settings.Events.Select(text => text.Split('=', 2, StringSplitOptions.TrimEntries)))
        {
            if (!annotations.Exists(annotation => WindowPlan.Selects(parts[0], annotation)))
            {
                throw new BadInputException($"--events: no recording has the annotation '{parts[0]}'. {there}");
            }

            if (parts[^1].Length == 0 || !events.TryAdd(parts[0], parts[^1]))
            {
                throw new BadInputException($"--events: give '{parts[0]}' once, as {parts[0]} or {parts[0]}=CLASS.");
            }
        }

        return events;
    }
}
