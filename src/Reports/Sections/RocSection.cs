using EegMl.AutoML;

namespace EegMl.Reports;

/// <summary>The ROC curves of the test windows.</summary>
internal static class RocSection
{
    private const int Size = Chart.NarrowWidth;

    public static Section? Of(RunResult result, IReadOnlyList<RocCurve> curves)
    {
        if (curves.Count == 0)
        {
            return null;
        }

        var x = Axis.Shares([0, 1], "false positives");
        var chart =
            new Chart("ROC curves", x, x with { Title = "true positives" }) { Width = Size, Height = Size - 30 };
        var picture = chart.Draw(plot =>
        {
            plot.Line([(0, 0), (1, 1)], Colours.Grey, width: 1);
            foreach (var (curve, colour) in curves.Zip(Colours.Palette))
            {
                plot.Line(
                    curve.FalsePositiveRates.Zip(curve.TruePositiveRates, (x, y) => ((double)x, (double)y)), colour);
            }
        });
        var key = Colours.Key(curves.Zip(Colours.Palette, (curve, colour) => (Words.Shorten(curve.Class), colour)));
        var mean = curves.Count > 1 ? " on average over the classes" : "";
        var pooled = result.Split switch
        {
            { Each.Count: > 0 } => " Each curve is the mean of the models' own curves.",
            { Folds: > 1 } => " The curves pool the test folds, and the area is the mean of theirs.",
            _ => "",
        };
        var area = result.Test.Auc is { } auc
            ? Html.Of($"The area under the curve (AUC) is {auc:0.000}{mean}, where guessing has 0.5.")
            : Html.None;
        return new Section(
            "ROC",
            Html.Paragraph($"""
                Each threshold on a class's probability finds some of its windows, and mistakes some others for it.
                {area}{pooled}
                """),
            Html.Beside(Html.Figure(picture, Html.Of($"{key}<br>The diagonal is guessing."))));
    }
}
