using EegMl.AutoML;
using EegMl.Scoring;
using MathNet.Numerics.Distributions;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>How well claims of identity were judged.</summary>
internal static class VerificationSection
{
    private const int ChartHeight = 360;
    private static readonly double[] Rates = [0.0001, 0.001, 0.01, 0.05, 0.2, 0.5, 0.8, 0.95];

    public static Section? Of(TestScores test) => test.Verification is not { } scores ? null : new Section(
        "Verification",
        Html.Paragraph($"""
            {People(scores.People)} were enrolled ({scores.Protocol}), and {scores.Genuine:N0} true and {scores.Impostor:N0} false claims were judged.
            {AtRate(scores, 0.01, scores.FnmrAtFmr1Percent)} {AtRate(scores, 0.001, scores.FnmrAtFmr01Percent)}
            """),
        Html.Beside(
            Html.Figure(Det(scores), "Each threshold trades one error for the other; lower left is better. The dot is the equal error rate."),
            Html.Figure(Ranks(scores), "How often the right person is among the best few matches.")),
        Html.Paragraph($"The saved thresholds were set on validation data to pass {scores.ChosenFalseMatchRate:0.####%} of impostors. On the test set:"),
        Html.Table(["signal in a claim", "threshold", "impostors passed", "true claims failed", "equal error rate"], scores.Thresholds.Select(Row)));

    private static Html AtRate(VerificationScores scores, double falseMatchRate, double falseNonMatchRate) => scores.Impostor * falseMatchRate < 1
        ? Html.Of($"The false claims are too few to measure a rate of {falseMatchRate:0.#%}.")
        : Html.Of($"Where {falseMatchRate:0.#%} of impostors pass, {Percent(falseNonMatchRate)} of true claims fail.");

    private static Html[] Row(OperatingPoint point) =>
        [Time(point.Seconds), Html.Of($"{point.Threshold:0.000}"), Percent(point.FalseMatchRate), Percent(point.FalseNonMatchRate), Percent(point.Eer)];

    private static Html Det(VerificationScores scores)
    {
        // The axes end a little below one error, which is the least that was measured; none at all is drawn there.
        var least = Math.Clamp(0.5 / Math.Max(scores.Genuine, scores.Impostor), 5e-5, 0.005);
        var most = scores.Eer < 0.2 ? 0.6 : 0.96;
        double Probit(double rate) => Normal.InvCDF(0, 1, Math.Clamp(rate, least, 1 - least));

        var marked = Rates.Where(rate => rate > least && rate < most);
        var side = new Axis(Probit(0) - 0.1, Probit(most), [.. marked.Select(rate => (Probit(rate), FormattableString.Invariant($"{rate:0.##%}")))]);
        var chart = new Chart("DET curve", side with { Title = "impostors passed" }, side with { Title = "true claims failed" });
        return (chart with { Width = Chart.HalfWidth, Height = ChartHeight }).Draw(plot =>
        {
            plot.Line([(side.Low, side.Low), (side.High, side.High)], Colours.Grey, width: 1);
            plot.Line(scores.Det.Select(point => (Probit(point.FalseMatchRate), Probit(point.FalseNonMatchRate))), Colours.Blue);
            plot.Dots([(Probit(scores.Eer), Probit(scores.Eer))], Colours.Orange, size: 9);
        });
    }

    private static Html Ranks(VerificationScores scores)
    {
        var chart = new Chart("Identification by rank", Axis.Counting(scores.Ranks.Count, "best matches"), Axis.Shares(scores.Ranks.Append(1)));
        return (chart with { Width = Chart.HalfWidth, Height = ChartHeight })
            .Draw(plot => plot.Line(scores.Ranks.Select((share, rank) => (rank + 1.0, share)), Colours.Blue, dotSize: 6));
    }
}
