using System.CommandLine;
using EegMl.AutoML;

namespace EegMl.Cli;

internal static class CompareCommand
{
    public static Command Create()
    {
        var command = CommandHelp.Create(
            "compare", "Set handcrafted features against deep ones, on the same split.", "study.csv --test session=3 --time 10m --out runs/compare");
        var options = new SettingOptions(command, name => name is not ("pipelines" or "resume" or "executor" or "enroll"));
        options["out"].Description = "The run folder to write. Default: runs/compare, or the next free name.";
        options["features"].Description = "The handcrafted rows. Default: every feature family.";
        options["learners"].Description =
            "The learners, and the networks that are rows. Default: lda, svm, logistic, lightgbm for up to 20 classes, and every network.";
        options["trials"].Description = "The most settings to try for each cell. Without --time, networks train to their end.";
        command.SetAction(parsed =>
        {
            var settings = options.Read(parsed);
            settings = settings with { Out = settings.Out ?? Runs.FreeFolder("compare") };
            using var interrupt = new Interrupt();
            var result = ProgressDisplay.Show(settings.TimeLimit, progress => Runs.Prepare(settings).Compare(progress, interrupt.Token));
            var code = Runs.Finish(result, settings);
            Print(result.Comparison!, result.Winner);
            return code;
        });
        return command;
    }

    private static void Print(ComparisonTable table, Trial winner)
    {
        Terminal.Result();
        Terminal.Table(["features", "learner", "test", "95% interval", "training", "scoring", "size", ""], table.Cells.Select(string[] (cell) =>
        [
            cell.Features, cell.Learner, $"{cell.BalancedAccuracy:0.0%}", cell.Interval is { } range ? $"{range.Low:0.0%} to {range.High:0.0%}" : "",
            $"{cell.TrainingSeconds:0.0 s}", $"{cell.ScoringMilliseconds:0.00 ms}", $"{cell.Bytes / 1e6:0.00 MB}", Remarks(cell),
        ]));
        Terminal.Result();
        Terminal.Result(table.Shares);
        Terminal.Result(table.Verdict);

        string Remarks(ComparisonCell cell) => string.Join("; ", new[]
        {
            cell.Trial == winner.Number ? "winner" : cell.LessWinner is { IsClear: false } ? "no clear difference from the winner" : null,
            cell.Undertrained ? "undertrained" : null,
            cell.Note,
        }.OfType<string>());
    }
}
