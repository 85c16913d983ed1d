namespace EegMl.AutoML;

/// <summary>Passes on progress, and keeps each distinct note for the result.</summary>
internal sealed class RunLog(IProgress<ExperimentProgress>? progress)
{
    private readonly List<string> notes = [];

    public IReadOnlyList<string> Notes => notes;

    public void Activity(string message) => progress?.Report(new() { Kind = ProgressKind.Activity, Message = message });

    public void Note(string message)
    {
        if (!notes.Contains(message))
        {
            notes.Add(message);
            progress?.Report(new() { Kind = ProgressKind.Note, Message = message });
        }
    }

    public void Finished(Trial trial, Trial? best)
    {
        var outcome = trial.Validation is { } score ? FormattableString.Invariant($"{score,6:0.0%}") : "     -";
        var message = FormattableString.Invariant(
            $"trial {trial.Number,3}  {outcome}  {trial.Seconds,5:0.0} s  {trial.Pipeline}{(trial.Note is null ? "" : $"  ({trial.Note})")}");
        progress?.Report(new() { Kind = ProgressKind.Trial, Message = message, Trial = trial, Best = best });
    }
}
