using EegMl.AutoML;

namespace EegMl.Cli;

/// <summary>The end of a study, as it is printed.</summary>
internal static class StudyText
{
    /// <summary>Writes the report, prints the table, and returns the exit code.</summary>
    public static int Finish(StudyResult study, ExperimentSettings settings)
    {
        var folder = new StudyFolder(settings.Out!);
        RunCommand.WriteReport(folder.Path, settings.Threads);
        var verifies = study.Cells.Any(cell => cell.Result?.Test.Eer is not null);
        Terminal.Result();
        Terminal.Table([.. study.Factors, "validation", "test", "95% interval", .. verifies ? ["EER"] : Array.Empty<string>(), "pipeline"],
            study.Cells.Select(string[] (cell) =>
        [
            .. cell.Levels, $"{cell.Result?.Winner.Validation:0.0%}", $"{cell.Result?.Test.BalancedAccuracy:0.00%}",
            cell.Result?.Test.Interval is { } range ? $"{range.Low:0.0%} to {range.High:0.0%}" : "",
            .. verifies ? [$"{cell.Result?.Test.Eer:0.00%}"] : Array.Empty<string>(),
            cell.Result is { Winner: var winner } ? winner.Pipeline + (winner.Undertrained ? " (undertrained)" : "") : cell.Problem ?? "",
        ]));
        Terminal.Result();
        foreach (var line in study.Notes.Concat(study.Tests.Select(test => test.Sentence)))
        {
            Terminal.Result(line);
        }

        if (study.Cells.Any(cell => cell.Result?.Data.Simulated == true))
        {
            Terminal.Result("The data are simulated.");
        }

        Terminal.Result($"Saved {string.Join(", ", new[] { folder.Table, folder.Report, folder.Cells }.Where(Path.Exists))}");
        var missing = study.Cells.Count(cell => cell.Result is null);
        if (missing > 0)
        {
            Terminal.Error($"{missing} of {study.Cells.Count} cells have no result. The others are kept: go on with --resume.");
        }

        return study.Interrupted ? ExitCodes.Failed : missing > 0 ? ExitCodes.BadInput : ExitCodes.Done;
    }
}
