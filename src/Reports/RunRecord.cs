using System.Globalization;
using EegMl.AutoML;
using EegMl.Core;
using EegMl.Signals;

namespace EegMl.Reports;

/// <summary>
/// What a run folder holds. Only the result is needed: a report leaves out what a missing file would have shown.
/// </summary>
internal sealed class RunRecord(RunFolder folder)
{
    public RunResult Result { get; } = folder.ReadResult();

    /// <summary>In the order they ran.</summary>
    public IReadOnlyList<Trial> Trials => field ??= [.. Result.Leaderboard.OrderBy(trial => trial.Number)];

    public RunDiagnostics Diagnostics { get; } = File.Exists(folder.Diagnostics)
        ? RunJson.Read<RunDiagnostics>(folder.Diagnostics)
        : new();

    /// <summary>
    /// The experiment file, with the data's path taken from the result: the file's own may hold a user's name.
    /// </summary>
    public string Settings => field ??= string.Join('\n', SettingsFile.Split('\n')
        .Select(line => line.StartsWith("data: ", StringComparison.Ordinal) ? $"data: {Result.Data.Path}" : line));

    private string SettingsFile { get; } = File.Exists(folder.Experiment) ? TextFile.Read(folder.Experiment) : "";

    public IReadOnlyList<(string Actual, string Predicted)> ReadPredictions() =>
        [.. Read(folder.Predictions, "actual", "predicted").Select(row => (row[0], row[1]))];

    /// <summary>The scores of each pipeline under a rotating split.</summary>
    public IReadOnlyList<(string Pipeline, double Windows, double Pooled)> ReadRotation()
    {
        return [.. Read(folder.Rotation, "pipeline", "windows", "pooled")
            .Select(row => (row[0], Number(row[1]), Number(row[2])))];

        double Number(string text) =>
            double.TryParse(text, CultureInfo.InvariantCulture, out var number)
                ? number
                : throw Damaged(folder.Rotation, $"'{text}' is not a number");
    }

    private static IEnumerable<string[]> Read(string path, params string[] columns) =>
        (File.Exists(path) ? CsvOutput.Read(path) : [])
            .Select(row => Array.ConvertAll(
                columns, column => row.GetValueOrDefault(column) ?? throw Damaged(path, $"it has no column {column}")));

    private static BadInputException Damaged(string path, string cause) =>
        new($"{path} is damaged: {cause}. Restore it, or delete it.");
}
