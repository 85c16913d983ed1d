namespace EegMl.Signals;

/// <summary>Applies a <see cref="WindowPlan"/> to one recording.</summary>
internal sealed class WindowCutter
{
    // Markers of some formats last one sample, and a sample may have become several by resampling.
    private const double LongestInstantSeconds = 0.02;

    private readonly WindowPlan plan;
    private readonly Outline outline;
    private readonly SampleSpans stretches;
    private readonly SampleSpans usable;
    private readonly HashSet<int> trialStarts = [];

    public WindowCutter(WindowPlan plan, Outline outline)
    {
        this.plan = plan;
        this.outline = outline;
        stretches = new SampleSpans(outline.Stretches.Select(stretch => (stretch.Start, stretch.End)));
        usable = new SampleSpans(
            outline.Stretches.Where(each => !each.IsMissing).Select(each => (each.Start, each.End)));
        if (plan.Rules is null)
        {
            return;
        }

        // A negative offset asks for the signal before a change of class.
        var looksBack = plan is { Events.Count: > 0, OffsetSeconds: < 0 };
        var states = outline.Events.Where(item => item.Kind.HasFlag(AnnotationKind.State) && !looksBack);
        var changes = states.Select(SpanOf)
            .SelectMany(span => new[] { (span.Start, span.Start), (span.End, span.End) });
        usable = usable.Without(outline.Events.Where(plan.LeavesOut).Select(SpanOf).Concat(changes));
        stretches = Trials();
    }

    /// <summary>Whether an annotation has a duration that windows could fill.</summary>
    public static bool Lasts(Annotation item) =>
        item.Kind != AnnotationKind.Event || item.DurationSeconds > LongestInstantSeconds;

    public List<WindowPosition> Cut()
    {
        if (plan.Events.Count == 0)
        {
            return [.. usable.All.SelectMany(span => Starts(span.Start, span.End))
                .Select(start => new WindowPosition(start, null) { Trial = EpochAround(start)?.Start })];
        }

        var windows = outline.Events.SelectMany(item => plan.ClassOf(item) is { } name ? At(item, name) : []);
        return [.. windows.Where(window => usable.Around(window.Start)?.End - window.Start >= plan.WindowSamples)
            .DistinctBy(window => (window.Start, window.Event)).OrderBy(window => window.Start)];
    }

    /// <summary>
    /// The windows of one annotation, from its onset plus the offset: one, or as many as fit where the rules ask for
    /// windows all through it. Those of an epoch stay within the epoch, and those of a state or of a filled annotation
    /// end with it. The one window of a plain event may reach past its end.
    /// </summary>
    private IEnumerable<WindowPosition> At(Annotation item, string name)
    {
        var (onset, end) = SpanOf(item);
        var epoch = EpochAround(onset);
        var isState = plan.Rules is not null && item.Kind.HasFlag(AnnotationKind.State);
        var through = plan.Rules?.ThroughEvents == true && Lasts(item);

        // Windows that must fit a span count from its first sample. A plain event is rounded once, with its offset.
        var first = isState || through
            ? onset + (int)Math.Round(plan.OffsetSeconds * outline.RateHz)
            : (int)Math.Round((item.OnsetSeconds + plan.OffsetSeconds) * outline.RateHz);
        if (plan.Rules is not null && item.Kind == AnnotationKind.Trial && epoch is { } own)
        {
            // An offset must not carry a window into the next trial, which has another class.
            return Starts(first, own.End).Take(through ? int.MaxValue : 1).Where(start => start >= own.Start)
                .Select(start => new WindowPosition(start, name) { Trial = own.Start });
        }

        // A class that holds for the whole recording is its label, and makes no trial of it.
        var length = outline.Stretches[^1].End;
        var isTrial = through && !(isState && onset == 0 && end >= length - 1);
        var trial = epoch?.Start ?? (isTrial ? onset : null);
        var starts = through || isState
            ? Starts(first, Math.Min(end, length)).Take(through ? int.MaxValue : 1)
            : [first];
        return starts.Select(start => new WindowPosition(start, name) { Trial = trial });
    }

    /// <summary>The stretches, with those of one epoch joined where missing signal had parted them.</summary>
    private SampleSpans Trials()
    {
        var joined = new List<(int Start, int End)>();
        var onsets = outline.Events.Where(item => item.Kind.HasFlag(AnnotationKind.Trial))
            .Select(item => SpanOf(item).Start);
        var marked = onsets.Select(onset => stretches.Around(onset)?.Start).ToHashSet();
        foreach (var (index, stretch) in outline.Stretches.Index())
        {
            var borders = index > 0 && (stretch.IsMissing || outline.Stretches[index - 1].IsMissing);
            if (borders && !marked.Contains(stretch.Start))
            {
                joined[^1] = (joined[^1].Start, stretch.End);
                continue;
            }

            joined.Add((stretch.Start, stretch.End));
            if (marked.Contains(stretch.Start))
            {
                trialStarts.Add(stretch.Start);
            }
        }

        return new SampleSpans(joined);
    }

    private (int Start, int End)? EpochAround(int sample) =>
        stretches.Around(sample) is { } stretch && trialStarts.Contains(stretch.Start) ? stretch : null;

    private IEnumerable<int> Starts(int first, int end)
    {
        for (long start = first; start + plan.WindowSamples <= end; start += plan.StepSamples)
        {
            yield return (int)start;
        }
    }

    private (int Start, int End) SpanOf(Annotation item) =>
        (Sample(item.OnsetSeconds), Sample(item.OnsetSeconds + item.DurationSeconds));

    // Halves go up whatever the rounding error, so that one annotation ends on the sample where the next begins.
    private int Sample(double seconds) => (int)Math.Floor((seconds * outline.RateHz) + 0.5 + 1e-4);
}
