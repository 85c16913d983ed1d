using EegMl.AutoML;

namespace EegMl.Cli;

/// <summary>The end of a study, as it is printed.</summary>
internal static class StudyText
{
    /// <summary>Returns the exit code.</summary>
    public static int Print(StudyResult study)
    {
        var verifies = study.Cells.Any(cell => cell.Result?.Test.Eer is not null);
        Terminal.Result();
        Terminal.Table([.. study.Factors, "validation", "test", "95% interval", .. verifies ? ["EER"] : Array.Empty<string>(), "pipeline"], study.Cells.Select(string[] (cell) =>
        [
            .. cell.Levels, $"{cell.Result?.Winner.Validation:0.0%}", $"{cell.Result?.Test.BalancedAccuracy:0.00%}",
            cell.Result?.Test.Interval is { } range ? $"{range.Low:0.0%} to {range.High:0.0%}" : "",
            .. verifies ? [$"{cell.Result?.Test.Eer:0.00%}"] : Array.Empty<string>(),
            cell.Result is { Winner: var winner } ? winner.Pipeline + (winner.Undertrained ? " (undertrained)" : "") : cell.Problem ?? "",
        ]));
        Terminal.Result();
        foreach (var test in study.Tests)
        {
            Terminal.Result(test.Sentence);
        }

        if (study.Cells.Any(cell => cell.Result?.Data.Simulated == true))
        {
            Terminal.Result("The data are simulated.");
        }

        var missing = study.Cells.Count(cell => cell.Result is null);
        if (missing > 0)
        {
            Terminal.Error($"{missing} of {study.Cells.Count} cells have no result. The others are kept: go on with --resume.");
        }

        return study.Interrupted ? ExitCodes.Failed : missing > 0 ? ExitCodes.BadInput : ExitCodes.Done;
    }
}
