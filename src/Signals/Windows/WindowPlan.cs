namespace EegMl.Signals;

/// <summary>How recordings are cut: at each of some events or, where none is named, at every step from the start of each stretch.</summary>
internal sealed record WindowPlan(int WindowSamples, int StepSamples)
{
    /// <summary>The class name for each annotation, which is given by its label or by its code.</summary>
    public IReadOnlyDictionary<string, string> Events { get; init; } = new Dictionary<string, string>();

    /// <summary>From an event to the start of its window.</summary>
    public double OffsetSeconds { get; init; }

    /// <summary>In time order. No window crosses a break or covers missing signal.</summary>
    public IReadOnlyList<WindowPosition> Cut(Recording conformed) => Cut(Outline.Of(conformed));

    public IReadOnlyList<WindowPosition> Cut(Outline conformed)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(WindowSamples);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(StepSamples);
        var stretches = conformed.Stretches.Where(stretch => !stretch.IsMissing && stretch.Length >= WindowSamples)
            .Select(stretch => (stretch.Start, stretch.Length)).ToList();
        if (Events.Count == 0)
        {
            return [.. stretches.SelectMany(stretch => Enumerable.Range(0, ((stretch.Length - WindowSamples) / StepSamples) + 1)
                .Select(step => new WindowPosition(stretch.Start + (step * StepSamples), null)))];
        }

        return [.. conformed.Events
            .Select(item => new WindowPosition((int)Math.Round((item.OnsetSeconds + OffsetSeconds) * conformed.RateHz), ClassOf(item)))
            .Where(window => window.Event is not null && Fits(window.Start)).Distinct().OrderBy(window => window.Start)];

        bool Fits(int start) => ~stretches.BinarySearch((start, int.MaxValue)) is > 0 and var after
            && start - stretches[after - 1].Start <= stretches[after - 1].Length - WindowSamples;
    }

    /// <summary>
    /// Whether <paramref name="name"/> selects the annotation. Case and spaces do not count, nor a kind before a slash:
    /// <c>S1</c> selects <c>Stimulus/S  1</c>.
    /// </summary>
    public static bool Selects(string name, Annotation item) =>
        Same(name, item.Label) || Same(name, item.Label[(item.Label.LastIndexOf('/') + 1)..]) || (item.Code is not null && Same(name, item.Code));

    /// <summary>The class of an annotation, or null if it makes no window. An exact spelling outranks a near one.</summary>
    public string? ClassOf(Annotation item) => Events.GetValueOrDefault(item.Label) ?? Events.FirstOrDefault(pair => Selects(pair.Key, item)).Value;

    private static bool Same(string a, string b) =>
        a.Replace(" ", "", StringComparison.Ordinal).Equals(b.Replace(" ", "", StringComparison.Ordinal), StringComparison.OrdinalIgnoreCase);
}
