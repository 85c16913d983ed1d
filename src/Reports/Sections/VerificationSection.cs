using EegMl.AutoML;
using EegMl.Scoring;
using MathNet.Numerics.Distributions;
using ScottPlot.TickGenerators;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>How well claims of identity were judged.</summary>
internal static class VerificationSection
{
    private const double LeastRate = 5e-5;
    private const double MostRate = 0.6;
    private static readonly double[] Rates = [0.0001, 0.001, 0.01, 0.05, 0.2, 0.5];

    public static Html Of(TestScores test) => test.Verification is not { } scores ? Html.None : Html.Section(
        "Verification",
        Html.Paragraph($"""
            {scores.People} people were enrolled ({scores.Protocol}), and {scores.Genuine:N0} true and {scores.Impostor:N0} false claims were judged.
            Where 1% of impostors pass, {Percent(scores.FnmrAtFmr1Percent)} of true claims fail; where 0.1% pass, {Percent(scores.FnmrAtFmr01Percent)}.
            """),
        Html.Beside(
            Html.Figure(Det(scores), "Detection error trade-off. The dot is the equal error rate."),
            Html.Figure(Ranks(scores), "How often the right person is among the best few matches.")),
        Html.Paragraph(
            $"The model's thresholds were set on validation data to pass {Percent(scores.ChosenFalseMatchRate)} of impostors. On the test set they gave:"),
        Html.Table(["probe", "threshold", "impostors passed", "true claims failed", "equal error rate"], scores.Thresholds.Select(Html[] (point) =>
            [Time(point.Seconds), Html.Of($"{point.Threshold:0.000}"), Percent(point.FalseMatchRate), Percent(point.FalseNonMatchRate), Percent(point.Eer)])));

    private static double Probit(double rate) => Normal.InvCDF(0, 1, Math.Clamp(rate, LeastRate, 1 - LeastRate));

    private static Html Det(VerificationScores scores) => Chart.Draw("DET curve", Chart.HalfWidth, 360, plot =>
    {
        Chart.Guide(plot, Probit(0), Probit(1), Probit(0), Probit(1));
        Chart.Line(plot, scores.Det.Select(point => (Probit(point.FalseMatchRate), Probit(point.FalseNonMatchRate))), Chart.Blue);
        Chart.Dots(plot, [(Probit(scores.Eer), Probit(scores.Eer))], Chart.Orange, 9);
        (plot.Axes.Bottom.TickGenerator, plot.Axes.Left.TickGenerator) = (Ticks(), Ticks());
        (plot.Axes.Bottom.Label.Text, plot.Axes.Left.Label.Text) = ("impostors passed", "true claims failed");
        plot.Axes.SetLimits(Probit(0) - 0.1, Probit(MostRate), Probit(0) - 0.1, Probit(MostRate));

        static NumericManual Ticks() => new([.. Rates.Select(Probit)], [.. Rates.Select(rate => FormattableString.Invariant($"{rate:0.##%}"))]);
    });

    private static Html Ranks(VerificationScores scores) => Chart.Draw("Identification by rank", Chart.HalfWidth, 360, plot =>
    {
        Chart.Line(plot, scores.Ranks.Select((share, rank) => (rank + 1.0, share)), Chart.Blue, markerSize: 6);
        Chart.Shares(plot, scores.Ranks.Append(1));
        Chart.Format(plot.Axes.Bottom, "0");
        plot.Axes.Bottom.Label.Text = "rank";
        plot.Axes.SetLimitsX(0.5, scores.Ranks.Count + 0.5);
    });
}
