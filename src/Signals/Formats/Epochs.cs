namespace EegMl.Signals;

/// <summary>Epochs laid end to end as one recording.</summary>
internal static class Epochs
{
    /// <summary>
    /// Adds a break before each epoch, and an event at its time zero, which is <paramref name="zeroSample"/> samples
    /// into it.
    /// </summary>
    public static void Mark(
        RecordingDraft draft, IReadOnlyList<string> labels, int samples, double zeroSample, double rateHz)
    {
        draft.ReadsTriggers = false;
        for (var epoch = 0; epoch < labels.Count; epoch++)
        {
            draft.Breaks.Add(epoch * samples);
            var onset = ((epoch * samples) + Math.Clamp(Math.Round(zeroSample), 0, samples - 1)) / rateHz;
            draft.Events.Add(new Annotation(onset, 0, labels[epoch]) { Kind = AnnotationKind.Trial });
        }
    }
}
