namespace EegMl.Signals;

/// <summary>All that decides where a recording's windows lie, without its samples.</summary>
/// <param name="RateHz">Samples in a second.</param>
/// <param name="Stretches">The unbroken stretches, in order and end to end.</param>
/// <param name="Events">In time order.</param>
internal sealed record Outline(
    double RateHz, IReadOnlyList<Outline.Stretch> Stretches, IReadOnlyList<Annotation> Events)
{
    public static Outline Of(Recording recording)
    {
        var stretches = recording.Stretches().Select(each =>
            new Stretch(each.Start, each.Start + each.Length, recording.MissingStretches.Contains(each.Start)));
        return new Outline(recording.RateHz, [.. stretches], recording.Events);
    }

    /// <summary>The samples from <c>Start</c> up to <c>End</c>, and whether they stand in for missing signal.</summary>
    internal sealed record Stretch(int Start, int End, bool IsMissing = false)
    {
        public int Length => End - Start;
    }
}
