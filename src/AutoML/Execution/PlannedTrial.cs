namespace EegMl.AutoML;

/// <summary>A trial that is about to run.</summary>
internal sealed record PlannedTrial(Pipeline Pipeline)
{
    public const string OutOfTime = "Out of time.";

    /// <summary>The trials against which it may be stopped early, as hopeless.</summary>
    public IReadOnlyList<Trial> Rivals { get; init; } = [];

    /// <summary>The time for each stage that trains in epochs. Null for no limit.</summary>
    public TimeSpan? TrainingTime { get; init; }

    /// <summary>The electrodes that it may use, in the data's order. Null for all.</summary>
    public IReadOnlyList<string>? Channels { get; init; }

    /// <summary>Its record before it has a score or a number.</summary>
    public Trial Unscored(TrialStatus status, string? note = null) => new()
    {
        Pipeline = Channels is null ? Pipeline.ToString() : $"{string.Join(' ', Channels)}: {Pipeline}",
        Status = status,
        Note = note,
        Members = [new WeightedPipeline(Pipeline.FullText, 1)],
        Channels = Channels,
    };
}
