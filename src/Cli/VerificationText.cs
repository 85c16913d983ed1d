using EegMl.AutoML;
using static EegMl.Cli.ResultText;

namespace EegMl.Cli;

/// <summary>The scores of a verification run, as they are printed.</summary>
internal static class VerificationText
{
    public static void Print(Scoring.VerificationScores scores, Matching matching)
    {
        Line("Test", $"{scores.Eer:0.00%} equal error rate for one window ({scores.Protocol}; {matching.ParseMatcher()})");
        Line("", $"{scores.People} people, {scores.Genuine} genuine and {scores.Impostor} impostor comparisons");
        Line("", $"false non-matches {scores.FnmrAtFmr1Percent:0.00%} at 1% false matches, and {scores.FnmrAtFmr01Percent:0.00%} at 0.1%");
        foreach (var point in new[] { scores.Thresholds[0], scores.Thresholds[^1] }.Distinct())
        {
            Line("", $"the threshold set for {scores.ChosenFalseMatchRate:0.####%} gave {point.FalseMatchRate:0.00%} false matches "
                + $"and {point.FalseNonMatchRate:0.00%} false non-matches on {point.Seconds:0.#} s probes");
        }

        Terminal.Warnings(matching.Thresholds.Caveats());
    }
}
