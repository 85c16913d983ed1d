using EegMl.AutoML;
using EegMl.Reports;

namespace EegMl.Cli;

/// <summary>The table of a comparison, as it is printed.</summary>
internal static class ComparisonText
{
    public static void Print(ComparisonTable table, Trial winner)
    {
        string[] scores = table.Cells.Any(cell => cell.Eer is not null) ? ["EER", "rank 1"] : ["test", "95% interval"];
        Terminal.Result();
        Terminal.Table(
            ["features", "learner", .. scores, "against the winner"],
            table.Cells.Select(string[] (cell) =>
            [
                cell.Features,
                cell.Learner,
                cell.Eer is { } eer ? $"{eer:0.00%}" : $"{cell.BalancedAccuracy:0.0%}",
                cell.Eer is null ? ResultText.Range(cell.Interval) : $"{cell.BalancedAccuracy:0.0%}",
                Remarks(cell, winner),
            ]));
        Terminal.Result();
        Terminal.Table(
            ["features", "learner", "training", "scoring", "size"],
            table.Cells.Where(cell => cell.TrainingSeconds is not null).Select(string[] (cell) =>
            [
                cell.Features, cell.Learner, $"{cell.TrainingSeconds:0.0 s}", $"{cell.ScoringMilliseconds:0.00 ms}",
                cell.Bytes is null ? "no ONNX form" : Words.Size(cell.Bytes),
            ]));
        Terminal.Result();
        Terminal.Paragraph(table.Shares);
        Terminal.Paragraph(table.Verdict);
    }

    public static string Remarks(ComparisonCell cell, Trial winner)
    {
        var standing = cell switch
        {
            _ when cell.Trial == winner.Number => "winner",
            { LessWinner: { IsClear: true, Mean: < 0 } gap } => $"clearly worse, {100 * gap.Mean:0.0} points",
            { LessWinner: { IsClear: true } gap } => $"clearly better, +{100 * gap.Mean:0.0} points",
            { LessWinner: not null } => "no clear difference",
            { BalancedAccuracy: not null } => "too little data to tell",
            _ => null,
        };
        return string.Join(
            "; ", new[] { standing, cell.Undertrained ? "undertrained" : null, cell.Note }.OfType<string>());
    }
}
