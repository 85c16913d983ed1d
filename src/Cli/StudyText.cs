using EegMl.AutoML;
using EegMl.Reports;

namespace EegMl.Cli;

/// <summary>The end of a study, as it is printed.</summary>
internal static class StudyText
{
    /// <summary>Writes the report, prints the table, and returns the exit code.</summary>
    public static int Finish(StudyResult study, ExperimentSettings settings)
    {
        var folder = new StudyFolder(settings.Out!);
        Runs.WriteReport(folder.Path, settings.Threads);
        var verifies = study.Cells.Any(cell => cell.Result?.Test.Eer is not null);
        Terminal.Result();
        string[] eer = verifies ? ["EER"] : [];
        Terminal.Table(
            [.. study.Factors, "validation", "test", "95% interval", .. eer, "pipeline"],
            study.Cells.Select(cell => Row(cell, verifies)));
        Terminal.Result();
        foreach (var line in study.Notes.Concat(study.Tests.Select(test => test.Sentence)))
        {
            Terminal.Paragraph(line);
        }

        ResultText.Print(study.Trust);
        ResultText.Saved(folder.Table, folder.Report, folder.Cells);
        var missing = study.Cells.Count(cell => cell.Result is null);
        if (missing > 0)
        {
            // The cells of an electrode search come from no file, so there is nothing to resume.
            var advice = settings.IsStudy
                ? "go on with --resume"
                : $"to repeat a missing one, give eegml run its experiment file in {folder.Cells}";
            Terminal.Error($"{missing} of {study.Cells.Count} cells have no result. The others are kept: {advice}.");
        }

        return study.Interrupted ? ExitCodes.Failed : missing > 0 ? ExitCodes.BadInput : ExitCodes.Done;
    }

    private static string[] Row(StudyCell cell, bool verifies)
    {
        var winner = cell.Result?.Winner;
        var test = cell.Result?.Test;
        return
        [
            .. cell.Levels,
            $"{winner?.Validation:0.0%}",
            $"{cell.Result?.Headline.Score:0.00%}{(cell.Result?.Metric == SearchMetric.Auc ? " AUC" : "")}",
            ResultText.Range(cell.Result?.Headline.Interval),
            .. verifies ? [$"{test?.Eer:0.00%}"] : Array.Empty<string>(),
            winner is null
                ? cell.Problem ?? ""
                : PipelineNames.Of(winner) + (winner.Undertrained ? " (undertrained)" : ""),
        ];
    }
}
