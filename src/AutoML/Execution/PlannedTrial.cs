namespace EegMl.AutoML;

/// <summary>A trial that is about to run.</summary>
/// <param name="Number">Its number.</param>
/// <param name="Pipeline">What it tries.</param>
/// <param name="Rivals">The trials against which it may be stopped early.</param>
/// <param name="NetworkBudget">The time for training a network.</param>
internal sealed record PlannedTrial(int Number, Pipeline Pipeline, IReadOnlyList<Trial> Rivals, TimeSpan? NetworkBudget)
{
    public Trial Unfinished(TrialStatus status, string? note) =>
        new() { Number = Number, Pipeline = Pipeline.ToString(), Status = status, Note = note, Members = [new WeightedPipeline(Pipeline.FullText, 1)] };
}
