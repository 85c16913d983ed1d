namespace EegMl.AutoML;

/// <summary>What kind of news an <see cref="ExperimentProgress"/> is.</summary>
public enum ProgressKind
{
    /// <summary>What is being done now.</summary>
    Activity,

    /// <summary>Something that was decided or noticed, and that the result keeps.</summary>
    Note,

    /// <summary>A trial has ended.</summary>
    Trial,
}

/// <summary>News from a running experiment.</summary>
public sealed record ExperimentProgress
{
    /// <summary>What kind of news it is.</summary>
    public required ProgressKind Kind { get; init; }

    /// <summary>The news, in one line.</summary>
    public required string Message { get; init; }

    /// <summary>The trial that has ended.</summary>
    public Trial? Trial { get; init; }

    /// <summary>The best trial so far, when a trial has ended.</summary>
    public Trial? Best { get; init; }
}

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
