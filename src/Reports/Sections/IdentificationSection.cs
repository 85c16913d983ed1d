using EegMl.AutoML;
using EegMl.Scoring;
using static EegMl.Reports.Words;

namespace EegMl.Reports;

/// <summary>What searching a gallery of the test people gives, with and without "nobody" as an answer.</summary>
internal static class IdentificationSection
{
    public static Section? Of(TestScores test) => test.Verification is not { } scores
        ? null
        : new Section("Naming people", OpenSet(scores), Ranks(scores));

    private static Html OpenSet(VerificationScores scores) => scores.Identification.Count == 0 ? Html.None : Html.Join(
        Html.Paragraph($"""
            <code>eegml identify</code> names the best match only if it passes a threshold and leads the second best.
            A stranger is a test person whose own template was left out of the gallery.
            """),
        Html.Table(
            ["signal in a probe", "probes", "enrolled people named", "given a wrong name", "strangers named"],
            scores.Identification.Select(Html[] (point) =>
            [
                Time(point.Seconds),
                Html.Of($"{point.Probes:N0}"),
                Percent(point.Named),
                Percent(point.Misnamed),
                Percent(point.StrangersNamed),
            ])));

    private static Html Ranks(VerificationScores scores)
    {
        var x = Axis.Counting(scores.Ranks.Count, "best matches");
        var y = Axis.Shares(scores.Ranks.Append(1));
        var points = scores.Ranks.Select((share, rank) => (rank + 1.0, share));
        var chart = new Chart("Identification by rank", x, y) { Height = 210 };
        return Html.Figure(
            chart.Draw(plot => plot.Line(points, Colours.Blue, dotSize: 6)),
            "How often the right person is among the best few matches of one window. This has no threshold, so it "
            + "would name every stranger.");
    }
}
