using EegMl.Core;
using static System.FormattableString;

namespace EegMl.AutoML;

/// <summary>Passes on progress, from one thread at a time, and keeps each distinct note for the result.</summary>
internal sealed class RunLog(IProgress<ExperimentProgress>? progress)
{
    private readonly List<string> notes = [];
    private readonly Lock gate = new();

    public IReadOnlyList<string> Notes => notes;

    public void Activity(string message) => Report(new() { Kind = ProgressKind.Activity, Message = message });

    /// <summary>As in errors, a C# caller reads the names of properties in place of flags.</summary>
    public void Note(string message)
    {
        message = OptionNames.ForCaller(message);
        lock (gate)
        {
            if (!notes.Contains(message))
            {
                notes.Add(message);
                Report(new() { Kind = ProgressKind.Note, Message = message });
            }
        }
    }

    public void Starting(int number, Pipeline pipeline) =>
        Report(new() { Kind = ProgressKind.Activity, Message = $"trial {number}: {pipeline}", StartsTrial = true });

    public void Finished(Trial trial, Trial? best)
    {
        var outcome = trial.Validation is { } score ? Invariant($"{score,6:0.0%}") : "     -";
        var note = trial.Note is null ? "" : $"  ({trial.Note})";
        var message = Invariant($"trial {trial.Number,3}  {outcome}  {trial.Seconds,5:0.0} s  {trial.Pipeline}{note}");
        Report(new() { Kind = ProgressKind.Trial, Message = message, Trial = trial, Best = best });
    }

    /// <summary>Passes on news without keeping it.</summary>
    public void Report(ExperimentProgress news)
    {
        lock (gate)
        {
            progress?.Report(news);
        }
    }
}
