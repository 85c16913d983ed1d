using EegMl.Core;

namespace EegMl.Signals;

/// <summary>Which annotations the name of an event stands for.</summary>
internal static class EventNames
{
    /// <summary>Case and spaces do not count, nor a kind before a slash: <c>S1</c> is <c>Stimulus/S  1</c>.</summary>
    public static bool Selects(string name, EventMatch match, Annotation item, string? column = null) => match switch
    {
        EventMatch.Label => IsLabel(name, item),
        EventMatch.ExactLabel => name == item.Label,
        EventMatch.Code => Same(name, item.Code ?? item.Label),
        EventMatch.ClassColumn => ValueOf(item, column) is { } value && Same(name, value),
        _ => IsLabel(name, item) || (item.Code is not null && Same(name, item.Code)),
    };

    /// <summary>
    /// What a name is in a whole data set: a label if any annotation has it, else a code, else a value of the class
    /// column. Null if it is none of them.
    /// </summary>
    /// <param name="name">As the user gave it.</param>
    /// <param name="recordings">The annotations of each recording.</param>
    /// <param name="classColumn">The annotations' column that holds the class, if one does.</param>
    public static EventMatch? Resolve(
        string name, IReadOnlyList<IReadOnlyList<Annotation>> recordings, string? classColumn = null)
    {
        // Files may differ in how they spell one label. Two spellings in one file are two labels.
        if (recordings.Any(own => own.Any(item => item.Label == name)
            && own.Any(item => item.Label != name && IsLabel(name, item))))
        {
            return EventMatch.ExactLabel;
        }

        EventMatch?[] order = [EventMatch.Label, EventMatch.Code, EventMatch.ClassColumn];
        return Array.Find(order, match =>
            recordings.Any(own => own.Any(item => Selects(name, match.GetValueOrDefault(), item, classColumn))));
    }

    /// <summary>Whether it marks signal as unusable: MNE's <c>BAD_…</c>, or BrainVision's Bad Interval.</summary>
    public static bool IsBad(Annotation item) => item.Kind == AnnotationKind.Event
        && (item.Label.StartsWith("bad", StringComparison.OrdinalIgnoreCase)
            || item.Label.StartsWith("Comment/bad", StringComparison.OrdinalIgnoreCase));

    /// <summary>An annotation's value in a column of its table, or null.</summary>
    public static string? ValueOf(Annotation item, string? column) =>
        column is null ? null : item.Columns?.GetValueOrDefault(column);

    public static bool Same(string a, string b) => Bare(a).Equals(Bare(b), StringComparison.OrdinalIgnoreCase);

    private static bool IsLabel(string name, Annotation item) =>
        Same(name, item.Label) || Same(name, item.Label[(item.Label.LastIndexOf('/') + 1)..])
        || (item.Alias is { } alias && Same(name, alias));

    private static string Bare(string text) => text.Replace(" ", "", StringComparison.Ordinal);
}
