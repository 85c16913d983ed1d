namespace EegMl.Signals;

/// <summary>
/// One recording as <see cref="Inspection"/> found it, with the standard deviation of each of its channels.
/// </summary>
internal sealed record InspectedRecording(
    RecordingEntry Entry, RecordingSummary Summary,
    IReadOnlyList<double> StdMicrovolts, IReadOnlyList<string> Warnings);
