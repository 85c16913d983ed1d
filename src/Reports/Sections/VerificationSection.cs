using EegMl.AutoML;
using EegMl.Scoring;
using MathNet.Numerics.Distributions;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>How well claims of identity were judged, and what the saved thresholds make of them.</summary>
internal static class VerificationSection
{
    private const int ChartHeight = 360;

    /// <summary>The marks on the axes of the detection error trade-off (DET) curve.</summary>
    private static readonly double[] Rates = [0.0001, 0.001, 0.01, 0.05, 0.2, 0.5, 0.8, 0.95];

    public static Section? Of(TestScores test) => test.Verification is not { } scores ? null : new Section(
        "Verification",
        Html.Paragraph($"""
            {People(scores.People)} were enrolled ({scores.Protocol}), and {scores.Genuine:N0} true and
            {scores.Impostor:N0} false claims were judged. The saved thresholds were set on validation data to pass
            {scores.ChosenFalseMatchRate:0.####%} of impostors. On the test set they gave:
            """),
        Html.Table(
            ["signal in a claim", "threshold", "impostors passed", "true claims failed", "equal error rate"],
            scores.Thresholds.Select(Row)),
        Live(scores.Live),
        Html.Beside(Distributions(scores), Det(scores)),
        Html.Paragraph($"""
            With thresholds picked in hindsight on the test set,
            the two errors are equal at {Percent(scores.Eer)}{Interval(scores)}.
            {AtRate(scores, 0.01, scores.FnmrAtFmr1Percent)} {AtRate(scores, 0.001, scores.FnmrAtFmr01Percent)}
            """));

    private static string Interval(VerificationScores scores) => scores.EerInterval is { } interval
        ? $" (95% interval over people: {Percent(interval.Low)} to {Percent(interval.High)})"
        : "";

    private static Html Live(LivePoint? live) => live is null ? Html.None : Html.Paragraph($"""
        On live signal, <code>eegml verify</code> decides as soon as the evidence suffices.
        That took {Time(live.Seconds)} of signal for the average true claim,
        passed {Percent(live.FalseMatchRate)} of impostors and failed {Percent(live.FalseNonMatchRate)} of true claims.
        """);

    private static Html AtRate(VerificationScores scores, double falseMatchRate, double falseNonMatchRate) =>
        scores.Impostor * falseMatchRate < 1
            ? Html.Of($"The false claims are too few to measure a rate of {falseMatchRate:0.#%}.")
            : Html.Of(
                $"Where {falseMatchRate:0.#%} of impostors pass, {Percent(falseNonMatchRate)} of true claims fail.");

    private static Html[] Row(OperatingPoint point) =>
    [
        Time(point.Seconds),
        Html.Of($"{point.Threshold:0.000}"),
        Percent(point.FalseMatchRate),
        Percent(point.FalseNonMatchRate),
        Percent(point.Eer),
    ];

    private static Html Distributions(VerificationScores scores)
    {
        if (scores.Histogram is not { Genuine.Count: > 0, Impostor.Count: > 0 } histogram
            || scores.Thresholds is not [var saved, ..])
        {
            return Html.None;
        }

        var genuine = Outline(histogram, histogram.Genuine);
        var impostor = Outline(histogram, histogram.Impostor);
        var top = 1.05 * genuine.Concat(impostor).Max(point => point.Y);
        var chart = new Chart(
            "Scores of true and false claims",
            Axis.Numbers(histogram.Low, histogram.High, "score of one window"),
            Axis.Numbers(0, top, "share of the claims", "0.#%"));
        var picture = (chart with { Width = Chart.HalfWidth, Height = ChartHeight }).Draw(plot =>
        {
            plot.Line(impostor, Colours.Grey);
            plot.Line(genuine, Colours.Blue);
            plot.Line([(saved.Threshold, 0), (saved.Threshold, top)], Colours.Orange);
        });
        var key = Colours.Key(
            ("false claims", Colours.Grey), ("true claims", Colours.Blue), ("saved threshold", Colours.Orange));
        return Html.Figure(picture, Html.Of($"{key} Claims to the right of the threshold pass."));
    }

    private static List<(double X, double Y)> Outline(ScoreHistogram histogram, IReadOnlyList<int> counts)
    {
        var width = (histogram.High - histogram.Low) / counts.Count;
        double total = Math.Max(1, counts.Sum());
        return [.. counts.SelectMany((count, bin) =>
            new[] { bin, bin + 1 }.Select(edge => (histogram.Low + (edge * width), count / total)))];
    }

    private static Html Det(VerificationScores scores)
    {
        // The probit scale has no place for a rate of 0, so the axes start at half an error, and 0 is drawn there.
        var least = Math.Clamp(0.5 / Math.Max(scores.Genuine, scores.Impostor), 5e-5, 0.005);
        var saved = scores.Thresholds.Take(1).Select(point => (point.FalseMatchRate, point.FalseNonMatchRate)).ToList();

        // Where the errors are low, the axes end at 60%, which leaves more room for the curve.
        var isGood = scores.Eer < 0.2
            && saved.TrueForAll(rates => Math.Max(rates.FalseMatchRate, rates.FalseNonMatchRate) < 0.55);
        var most = isGood ? 0.6 : 0.96;
        var ticks = Rates.Where(rate => rate > least && rate < most)
            .Select(rate => (Probit(rate), FormattableString.Invariant($"{rate:0.##%}")));
        var side = new Axis(Probit(0) - 0.1, Probit(most), [.. ticks]);
        var chart = new Chart(
            "DET curve", side with { Title = "impostors passed" }, side with { Title = "true claims failed" });
        var picture = (chart with { Width = Chart.HalfWidth, Height = ChartHeight }).Draw(plot =>
        {
            plot.Line([(side.Low, side.Low), (side.High, side.High)], Colours.Grey, width: 1);
            plot.Line(scores.Det.Select(point => (Probit(point.FalseMatchRate), Probit(point.FalseNonMatchRate))),
                Colours.Blue);
            plot.Dots([(Probit(scores.Eer), Probit(scores.Eer))], Colours.Ink, size: 8);
            plot.Dots(saved.Select(rates => (Inside(rates.FalseMatchRate), Inside(rates.FalseNonMatchRate))),
                Colours.Orange, size: 11);
        });
        var key = Colours.Key(("saved threshold", Colours.Orange), ("equal error rate", Colours.Ink));
        return Html.Figure(
            picture, Html.Of($"{key} Each threshold trades one error for the other; lower left is better."));

        double Probit(double rate) => Normal.InvCDF(0, 1, Math.Clamp(rate, least, 1 - least));
        double Inside(double rate) => Probit(Math.Min(rate, most - 0.005));
    }
}
