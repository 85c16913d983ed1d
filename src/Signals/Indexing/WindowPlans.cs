using EegMl.Core;
using static System.FormattableString;

namespace EegMl.Signals;

/// <summary>Turns the options into a plan, and refuses those that no recording can meet.</summary>
internal static class WindowPlans
{
    /// <summary>The length and the step of the windows. <see cref="EventChoice"/> adds the events.</summary>
    public static WindowPlan Of(IndexOptions options, double rateHz, IReadOnlyList<RecordingSummary> recordings)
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
        return new WindowPlan(samples, (int)Math.Clamp(step, 1, int.MaxValue / 2))
        {
            OffsetSeconds = options.OffsetSeconds,
        };
    }

    /// <summary>The annotations' column that the target names, or null if it names the recordings' own label.</summary>
    public static string? ClassColumn(
        Dataset dataset,
        IndexOptions options,
        IReadOnlyList<(RecordingEntry Entry, RecordingSummary Summary)> recordings)
    {
        var unlabelled = recordings.Select(own => own.Entry)
            .FirstOrDefault(entry => !entry.Labels.ContainsKey(options.Target));
        if (options.TargetsEvents || unlabelled is null)
        {
            return null;
        }

        var events = recordings.SelectMany(own => own.Summary.Events);
        var columns = events.SelectMany(item => item.Columns?.Keys ?? []).Distinct().ToList();
        var column = columns.Find(IsTarget);
        if (column is not null && !IsTarget("subject"))
        {
            return column;
        }

        if (!options.NeedsTarget)
        {
            return null;
        }

        string[] known =
            [.. dataset.Columns.Union(columns), .. events.Any() ? [IndexOptions.EventTarget] : Array.Empty<string>()];
        throw new BadInputException(dataset.Columns.FirstOrDefault(IsTarget) is { } label
            ? $"{unlabelled.Name} has no {label} in {dataset.Path}. "
                + "Fill it in, or leave the recording out with --where."
            : $"--target {options.Target}: {dataset.Path} has no column '{options.Target}'. "
                + Spelling.Hint(options.Target, known));

        bool IsTarget(string name) => name.Equals(options.Target, StringComparison.OrdinalIgnoreCase);
    }
}
