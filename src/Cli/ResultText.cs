using EegMl.AutoML;
using EegMl.Core;

namespace EegMl.Cli;

/// <summary>The end of a run, as it is printed.</summary>
internal static class ResultText
{
    private const int ShownTrials = 5;
    private const int LongestPipeline = 90;

    public static void Print(RunResult result, RunFolder folder)
    {
        PrintLeaders(result);
        var (split, folds) = (result.Split, result.Split.Folds > 1 ? $", {result.Split.Folds} folds" : "");
        Line("Split", $"{StageText.Key(split.Kind.ToString())}{folds}. {split.Reason}");
        if (result.Test.Verification is { } verification)
        {
            PrintVerification(verification, result.Winner.Matching!);
        }

        PrintAccuracy(result);
        Line("Saved", string.Join(", ", new[] { folder.ModelZip, folder.ModelOnnx, folder.Report }.Where(File.Exists)));
    }

    private static void PrintLeaders(RunResult result)
    {
        var (trials, verifies) = (result.Leaderboard, result.Test.Eer is not null);
        Terminal.Result();
        Terminal.Table(
            ["trial", verifies ? "validation EER" : "validation", "loss", "pipeline"],
            trials.Where(trial => trial.Status == TrialStatus.Done).Take(ShownTrials).Select(string[] (trial) =>
                [$"{trial.Number}", verifies ? $"{trial.Validation:0.00%}" : $"{trial.Validation:0.0%}", $"{trial.Loss:0.000}", Brief(trial)]));
        Terminal.Result();
        Line("Winner", $"trial {result.Winner.Number} of {trials.Count}{(result.Interrupted ? ", the best so far: the search was interrupted" : "")}");
        foreach (var member in result.Winner.Members.Count > 1 ? result.Winner.Members : [])
        {
            var own = trials.First(trial => trial.Members is [var only] && only.Pipeline == member.Pipeline);
            Line("", $"trial {own.Number}: {Brief(own)}");
        }
    }

    private static void PrintAccuracy(RunResult result)
    {
        var test = result.Test;
        var interval = test.Interval is { } range ? $" (95% interval {range.Low:0.0%} to {range.High:0.0%}, over {range.Units} {range.Unit})" : "";
        var caveat = result.Split.Optimistic ? ": optimistic" : "";
        Line(test.Eer is null ? "Test" : "Rank 1", $"{test.BalancedAccuracy:0.00%} balanced accuracy{interval}{caveat}");
        Line("", $"accuracy {test.Accuracy:0.0%}, precision {test.Precision:0.0%}, recall {test.Recall:0.0%}, chance {test.Chance:0.0%}, "
            + $"on {test.Windows} {(result.Data.Simulated ? "simulated " : "")}windows");
        if (result is { RandomSplitBalancedAccuracy: { } flattered, Split.Optimistic: false })
        {
            Line("", $"a random split of windows would claim {flattered:0.0%}");
        }
    }

    private static void PrintVerification(Scoring.VerificationScores scores, Matching matching)
    {
        Line("Test", $"{scores.Eer:0.00%} equal error rate for one window ({scores.Protocol}; {Matchers.Parse(matching.Matcher)})");
        Line("", $"{scores.People} people, {scores.Genuine} genuine and {scores.Impostor} impostor comparisons");
        Line("", $"false non-matches {scores.FnmrAtFmr1Percent:0.00%} at 1% false matches, and {scores.FnmrAtFmr01Percent:0.00%} at 0.1%");
        foreach (var point in new[] { scores.Thresholds[0], scores.Thresholds[^1] }.Distinct())
        {
            Line("", $"the threshold set for {scores.ChosenFalseMatchRate:0.####%} gave {point.FalseMatchRate:0.00%} false matches "
                + $"and {point.FalseNonMatchRate:0.00%} false non-matches on {point.Seconds:0.#} s probes");
        }

        Terminal.Warnings(matching.Thresholds.Caveats());
    }

    // A wide join is shown by its stages' names: leaderboard.csv has the options.
    private static string Brief(Trial trial) => trial.Pipeline.Length <= LongestPipeline
        ? trial.Pipeline
        : string.Join(" > ", StageText.Split(trial.Pipeline, '>')
            .Select(step => string.Join(" + ", StageText.Split(step, '+').Select(stage => stage.Split('(')[0]))));

    private static void Line(string label, string text) => Terminal.Result($"{label,-8}{text}");
}
