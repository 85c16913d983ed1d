using EegMl.AutoML;
using EegMl.Reports;

namespace EegMl.Cli;

/// <summary>The end of a run, as it is printed.</summary>
internal static class ResultText
{
    private const int ShownTrials = 5;
    private const int LabelWidth = 10;

    public static void Print(RunResult result, RunFolder folder)
    {
        if (result.Each is { } values)
        {
            EachText.Print(result, values);
        }
        else
        {
            PrintLeaders(result);
            PrintWinner(result);
        }

        var split = result.Split;
        var folds = split.Folds > 1 ? $", {split.Folds} folds" : "";
        Line("Split", $"{Words.Name(split.Kind)}{folds}. {split.Reason}");
        if (result.Test.Verification is { } verification)
        {
            VerificationText.Print(verification, result.Winner.Matching!);
        }

        PrintAccuracy(result);
        if (result.Test.ByPerson is { } people)
        {
            Line("People", DecisionsSection.Summary(people));
        }

        if (result.Reliance is not null)
        {
            var caveat = result.RelianceMethod == Reliance.FullMethod ? "" : " This took short cuts: see the report.";
            Line("Reliance", RelianceSection.Summary(result) + caveat);
        }

        Print(result.Trust);
        string[] models = result.Each is null ? [folder.ModelZip, folder.ModelOnnx] : [folder.Values];
        Saved([.. models, folder.Report]);
    }

    /// <summary>The verdict, and what speaks against the score.</summary>
    public static void Print(Trust trust)
    {
        Line("Trust it?", trust.Verdict);
        foreach (var check in trust.Checks.Where(check => !check.IsGood))
        {
            Terminal.Paragraph(check.Text, "! ".PadLeft(LabelWidth + 2));
        }
    }

    public static void Line(string label, string text) => Terminal.Paragraph(text, label.PadRight(LabelWidth));

    /// <summary>Lists those of the paths that exist, each whole and on a line of its own.</summary>
    public static void Saved(params string[] paths)
    {
        foreach (var (index, path) in paths.Where(Path.Exists).Index())
        {
            Terminal.Result((index == 0 ? "Saved" : "").PadRight(LabelWidth) + path);
        }
    }

    public static string Range(Interval? interval) =>
        interval is null ? "" : $"{interval.Low:0.0%} to {interval.High:0.0%}";

    private static void PrintLeaders(RunResult result)
    {
        var verifies = result.Test.Eer is not null;
        var validation = verifies
            ? "validation EER"
            : result.Metric == SearchMetric.Auc ? "validation AUC" : "validation";
        var leaders = result.Leaderboard.Where(trial => trial.Status == TrialStatus.Done).Take(ShownTrials).ToList();
        Terminal.Result();
        Terminal.Table(
            ["trial", validation, "loss", "pipeline (in full in leaderboard.csv)"],
            leaders.Zip(PipelineNames.Of(leaders), string[] (trial, name) =>
            [
                $"{trial.Number}", verifies ? $"{trial.Validation:0.00%}" : $"{trial.Validation:0.0%}",
                $"{trial.Loss:0.000}", name,
            ]));
        Terminal.Result();
    }

    private static void PrintWinner(RunResult result)
    {
        var winner = result.Winner;
        var caveat = result.Interrupted ? ", the best so far: the search was interrupted" : "";
        Line("Winner", $"trial {winner.Number} of {result.Leaderboard.Count}{caveat}");
        if (winner.Members.Count < 2)
        {
            Line("", winner.Pipeline);
            return;
        }

        var members = PipelineNames.Members(winner, result.Leaderboard);
        foreach (var (member, name) in members.Zip(PipelineNames.Of(members)))
        {
            Line("", $"trial {member.Number}: {name}");
        }
    }

    private static void PrintAccuracy(RunResult result)
    {
        var test = result.Test;
        var caveat = result.Split.Optimistic ? ": optimistic" : "";
        var windows = $"{test.Windows} {(result.Data.Simulated ? "simulated " : "")}windows";
        var label = test.Eer is null ? "Test" : "Rank 1";
        if (result is { Metric: SearchMetric.Auc, Test.Auc: { } auc })
        {
            var ends = test.AucInterval is { } own
                ? $" (95% interval {own.Low:0.000} to {own.High:0.000}, over {own.Units} {own.Unit})"
                : "";
            Line(label, $"AUC {auc:0.000}{ends}");
            label = "";
        }

        Line(label, $"{test.BalancedAccuracy:0.00%} balanced accuracy on {windows}{caveat}");
        if (result.Split.Adapt is not null)
        {
            Line("", "adapted: it uses the test people's unlabelled signal");
        }

        if (test.Interval is { } range)
        {
            Line("", $"95% interval {Range(range)}, over {range.Units} {range.Unit}");
        }

        var alsoAuc = test.Auc is null || result.Metric == SearchMetric.Auc ? "" : $", AUC {test.Auc:0.000}";
        Line("", $"accuracy {test.Accuracy:0.0%}, precision {test.Precision:0.0%}, recall {test.Recall:0.0%}, "
            + $"chance {test.Chance:0.0%}{alsoAuc}");
        if (result is { RandomSplitBalancedAccuracy: { } flattered, Split.Optimistic: false })
        {
            Line("", $"a random split of windows would claim {flattered:0.0%}");
        }
    }
}
