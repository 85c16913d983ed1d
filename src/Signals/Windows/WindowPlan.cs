using EegMl.Core;

namespace EegMl.Signals;

/// <summary>
/// How recordings are cut: at or all through each of some events or, where none is named, at every step from the
/// start of each usable stretch.
/// </summary>
internal sealed record WindowPlan(int WindowSamples, int StepSamples)
{
    /// <summary>The class for each name of an event.</summary>
    public IReadOnlyDictionary<string, string> Events { get; init; } = new Dictionary<string, string>();

    /// <summary>From an event to the start of its first window.</summary>
    public double OffsetSeconds { get; init; }

    /// <summary>Null to cut as version 0.1 did, for its models and runs.</summary>
    public CutRules? Rules { get; init; }

    /// <summary>In time order. No window crosses a break or covers missing signal.</summary>
    public IReadOnlyList<WindowPosition> Cut(Recording conformed) => Cut(Outline.Of(conformed));

    /// <inheritdoc cref="Cut(Recording)"/>
    public IReadOnlyList<WindowPosition> Cut(Outline conformed)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(WindowSamples);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(StepSamples);
        return new WindowCutter(this, conformed).Cut();
    }

    /// <summary>The class of an annotation, or null if it makes no window.</summary>
    public string? ClassOf(Annotation item)
    {
        var value = EventNames.ValueOf(item, Rules?.ClassColumn);
        if (Rules?.ClassColumn is null)
        {
            return NameOf(item, item.Label) is { } name ? Events[name] : null;
        }

        // A name that is the column's value may rename it. Any other name only picks the annotations.
        return value is null || NameOf(item, value) is not { } picking ? null
            : EventNames.Same(picking, value) ? Events[picking]
            : value;
    }

    /// <summary>
    /// Whether no window may cover the annotation. One that is asked for by name is a class like any.
    /// </summary>
    public bool LeavesOut(Annotation item) => Rules is not null && EventNames.IsBad(item)
        && !Events.Keys.Any(name => EventNames.Selects(name, EventMatch.Label, item));

    /// <summary>The name that selects the annotation. An exact spelling outranks a near one.</summary>
    private string? NameOf(Annotation item, string spelling)
    {
        return Events.ContainsKey(spelling) && Selects(spelling) ? spelling : Events.Keys.FirstOrDefault(Selects);

        bool Selects(string name) => EventNames.Selects(
            name, Rules?.Matches.GetValueOrDefault(name) ?? EventMatch.LabelOrCode, item, Rules?.ClassColumn);
    }
}
