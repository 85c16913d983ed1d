namespace EegMl.Signals;

/// <summary>What was taken from a file's arrays for one signal.</summary>
/// <param name="Layout">The signal and its axes.</param>
/// <param name="Labels">Null if it has none.</param>
/// <param name="Names">Of its channels, with the array that gave them unless the options did.</param>
/// <param name="Rate">With the array that gave it.</param>
internal sealed record ArrayReading(
    ArrayLayout Layout,
    ArrayLabels? Labels,
    (IReadOnlyList<string> Values, StoredArray? Source)? Names,
    (double Hz, StoredArray Source)? Rate)
{
    /// <summary>
    /// With onsets from the signal's first sample. Each trial has an event that spans it, and so marks a break.
    /// </summary>
    public IEnumerable<Annotation> Events(string path, double rateHz)
    {
        if (!Layout.HasTrials)
        {
            return Labels?.Events((int)Layout.Samples, rateHz) ?? [];
        }

        var lengths = Layout.TrialLengths(path);
        var labels = Labels?.Values ?? Layout.Classes();
        var trials = new List<Annotation>();
        var start = 0L;
        foreach (var (trial, length) in lengths.Index())
        {
            var label = labels?[trial] is { Length: > 0 } given ? given : ArrayRecording.Unlabelled;
            trials.Add(new Annotation(start / rateHz, length / rateHz, label) { Kind = AnnotationKind.Trial });
            start += length;
        }

        return trials;
    }
}
