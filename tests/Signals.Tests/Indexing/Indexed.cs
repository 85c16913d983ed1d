namespace EegMl.Signals.Tests;

/// <summary>Indexes a data set with windows of one second, and keeps what it said.</summary>
internal sealed class Indexed
{
    public static readonly IndexOptions Seconds = new() { WindowSeconds = 1, Target = "subject" };

    public Indexed(Dataset dataset, IndexOptions options) => Index = new WindowIndex(dataset, options, Notes.Add);

    public Indexed(IndexOptions options, params Recording[] recordings)
        : this(Dataset.FromRecordings(recordings.Select(recording => new LabeledRecording(recording, "p1"))), options)
    {
    }

    public WindowIndex Index { get; }

    public List<string> Notes { get; } = [];

    public WindowPosition[] Positions => [.. Index.Recordings.SelectMany(recording => recording.Windows)];

    /// <summary>Each window as its class and its start in seconds, such as <c>left@2.5</c>.</summary>
    public string Windows => string.Join(' ', Index.Recordings.SelectMany(own => own.Windows.Select(window =>
        FormattableString.Invariant($"{Index.ClassOf(own.Entry, window)}@{window.Start / Index.Montage.RateHz}"))));
}
