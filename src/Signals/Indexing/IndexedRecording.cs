namespace EegMl.Signals;

/// <summary>A recording of a <see cref="WindowIndex"/>, with its windows in time order.</summary>
internal sealed record IndexedRecording(
    RecordingEntry Entry, RecordingSummary Summary, IReadOnlyList<WindowPosition> Windows);
