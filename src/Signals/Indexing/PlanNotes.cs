using EegMl.Core;
using static System.FormattableString;

namespace EegMl.Signals;

/// <summary>Says what signal a plan leaves unused, where the user may not expect it.</summary>
internal static class PlanNotes
{
    public static IEnumerable<string> Of(
        WindowPlan plan, IndexOptions options, IReadOnlyList<RecordingSummary> recordings)
    {
        if (plan.Rules is null)
        {
            yield break;
        }

        if (plan is { Events.Count: 0, OffsetSeconds: not 0 })
        {
            yield return "--offset has no effect without --events: it is the time from an event to its window.";
        }

        var marked = recordings.Where(recording => recording.Events.Any(plan.LeavesOut)).ToList();
        if (marked.Count > 0)
        {
            var labels = marked.SelectMany(own => own.Events).Where(plan.LeavesOut)
                .Select(item => item.Label).Distinct();
            var where = marked is [var only] ? only.Path : $"{marked.Count} recordings";
            var seconds = marked.Sum(own => BadSeconds(plan, own));
            yield return Invariant(
                $"No window covers the {seconds:0.##} s marked as bad in {where}: {Spelling.List(labels)}.");
        }

        var chosen = recordings.SelectMany(own => own.Events.Where(item => plan.ClassOf(item) is not null)
            .Select(item => (Lasts: WindowCutter.Lasts(item), Seconds: Seconds(own, item)))).ToList();
        var lasting = chosen.FindAll(item => item.Lasts);
        var window = options.WindowSeconds;
        if (!plan.Rules.ThroughEvents)
        {
            var total = lasting.Sum(item => Math.Max(window, item.Seconds - Math.Max(0, plan.OffsetSeconds)));
            if (window * lasting.Count < total / 2)
            {
                var percent = 100 * window * lasting.Count / total;
                yield return Invariant($"One window at the start of each annotation uses {percent:0}% ")
                    + Invariant($"of their signal. Add --step {window} for windows all through them.");
            }

            yield break;
        }

        if (chosen.Count > lasting.Count)
        {
            yield return $"{chosen.Count - lasting.Count} of the {chosen.Count} annotations have no duration for "
                + "--step to go through: each of those gets one window.";
        }

        if (lasting.Count(item => item.Seconds + 1e-6 < window + plan.OffsetSeconds) is > 0 and var brief)
        {
            yield return Invariant(
                $"{brief} of the {chosen.Count} annotations are too short for a window of {window} s, and get none.");
        }
    }

    /// <summary>An epoch's event lasts to the end of its stretch.</summary>
    private static double Seconds(RecordingSummary recording, Annotation item)
    {
        if (item.Kind != AnnotationKind.Trial)
        {
            return item.DurationSeconds;
        }

        var onset = Math.Round(item.OnsetSeconds * recording.RateHz);
        return (recording.Breaks.FirstOrDefault(sample => sample > onset, recording.Length) - onset) / recording.RateHz;
    }

    private static double BadSeconds(WindowPlan plan, RecordingSummary recording)
    {
        var bad = recording.Events.Where(plan.LeavesOut)
            .Select(item => (Sample(item.OnsetSeconds), Sample(item.OnsetSeconds + item.DurationSeconds)));
        var left = new SampleSpans([(0, recording.Length)]).Without(bad).All.Sum(span => span.End - span.Start);
        return (recording.Length - left) / recording.RateHz;

        int Sample(double seconds) => (int)Math.Round(seconds * recording.RateHz);
    }
}
