using EegMl.AutoML;
using EegMl.Onnx;

namespace EegMl.Reports;

/// <summary>The loss of the best networks after each epoch.</summary>
internal static class LossCurveSection
{
    private const int MostCurves = 9;

    public static Section? Of(IReadOnlyList<Trial> trials)
    {
        // The trials on a network's embedding repeat its curve. The first of them is the network itself, where that was
        // a trial.
        var networks = trials.Where(trial => trial.Curve is { Count: > 0 })
            .DistinctBy(trial => trial.Curve![^1].TrainingLoss);
        var curves = Trial.Rank(networks).Take(MostCurves).Select(Curve).ToList();
        var key = Colours.Key(("training", Colours.Grey), ("validation", Colours.Blue));
        return curves.Count == 0 ? null : new Section(
            "How the networks learned",
            Html.Paragraph($"""
                If the validation loss still falls at the end, the network needs more time. If it rises, it overfits.
                """),
            Html.Beside(curves),
            Html.Small(
                $"{key} Loss after each pass over the training windows. The weights of the best pass are kept."));
    }

    private static Html Curve(Trial trial)
    {
        List<(double X, double Y)> Points(Func<Epoch, double> loss) =>
            [.. trial.Curve!.Select(epoch => ((double)epoch.Number, Y: loss(epoch)))
                .Where(point => double.IsFinite(point.Y))];
        var training = Points(epoch => epoch.TrainingLoss);
        var validation = Points(epoch => epoch.ValidationLoss);
        var highest = training.Concat(validation).Select(point => point.Y).Append(0.01).Max();
        var x = Axis.Counting(trial.Curve!.Count, "");
        var y = Axis.Numbers(0, 1.08 * highest);
        var picture = new Chart($"Loss of {trial.Pipeline}", x, y) { Width = 272, Height = 160 }.Draw(plot =>
        {
            plot.Line(training, Colours.Grey, dotSize: 4);
            plot.Line(validation, Colours.Blue, dotSize: 4);
        });
        return Html.Figure(
            picture, Tags.Pipeline(PipelineNames.Of(trial), trial.Pipeline, Tags.Undertrained(trial.Undertrained)));
    }
}
