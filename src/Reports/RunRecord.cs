using EegMl.AutoML;
using EegMl.Core;
using EegMl.Signals;

namespace EegMl.Reports;

/// <summary>What a run folder holds. Only the result is needed: a report leaves out what a missing file would have shown.</summary>
internal sealed class RunRecord(RunFolder folder)
{
    public RunResult Result { get; } = folder.ReadResult();

    public IReadOnlyList<Trial> Trials { get; } = folder.ReadTrials();

    public RunDiagnostics Diagnostics { get; } = File.Exists(folder.Diagnostics) ? RunFolder.ReadJson<RunDiagnostics>(folder.Diagnostics) : new();

    public string Settings { get; } = File.Exists(folder.Experiment) ? TextFile.Read(folder.Experiment) : "";

    public IReadOnlyList<(string Actual, string Predicted)> Predictions => !File.Exists(folder.Predictions) ? [] :
    [
        .. CsvOutput.Read(folder.Predictions).Select(row => row.TryGetValue("actual", out var actual) && row.TryGetValue("predicted", out var predicted)
            ? (actual, predicted)
            : throw new BadInputException($"{folder.Predictions} is damaged: it needs the columns actual and predicted. Restore it, or delete it.")),
    ];

    /// <summary>The winner's pipelines: several for an ensemble.</summary>
    public IEnumerable<string> WinningPipelines => Result.Winner.Members.Count < 2 ? [Result.Winner.Pipeline]
        : Result.Winner.Members.Select(
            member => Trials.FirstOrDefault(trial => trial.Members is [var own] && own.Pipeline == member.Pipeline)?.Pipeline ?? member.Pipeline);
}
