using EegMl.AutoML;

namespace EegMl.Reports;

/// <summary>The features of some windows as t-SNE maps, coloured by person and by class.</summary>
internal static class FeatureMapSection
{
    public static Section? Of(RunDiagnostics diagnostics)
    {
        var colourings =
            new[] { (By: "person", Labels: diagnostics.People), (By: "class", Labels: diagnostics.Classes) }
                .Where(colouring => colouring.Labels.Distinct().Count() > 1)
                .DistinctBy(colouring => string.Join('\n', colouring.Labels));
        var maps = colourings
            .SelectMany(colouring => diagnostics.Maps.Select(map => Map(map, colouring.By, colouring.Labels)))
            .ToList();
        var windows = diagnostics.MapsAreOfTest ? "test windows" : "training windows, which the model has seen";
        return maps.Count == 0 ? null : new Section(
            "What the features see",
            Html.Paragraph($"""
                Each dot is one of {diagnostics.People.Count} {windows}.
                t-SNE puts those with similar features together, before any learner:
                clusters of one colour are easy to tell apart. The distances between clusters mean little.
                """),
            Html.Beside(maps));
    }

    private static Html Map(FeatureMap map, string by, IReadOnlyList<string> labels)
    {
        var groups = labels.Index()
            .GroupBy(point => point.Item, point => ((double)map.X[point.Index], (double)map.Y[point.Index]))
            .Select((points, index) => (Points: points, Colour: Colours.Palette[index % Colours.Palette.Count]))
            .ToList();
        var chart = new Chart($"t-SNE of {map.Features} by {by}", Around(map.X), Around(map.Y));
        var picture = (chart with { Width = Chart.HalfWidth, Height = 300 }).Draw(plot =>
        {
            plot.DataBackground.Color = Colours.Wash;
            groups.ForEach(group => plot.Dots(group.Points, group.Colour.WithAlpha(0.8)));
        });
        var key = Colours.Key(groups.Select(group => (Words.Shorten(group.Points.Key), group.Colour)));
        return Html.Figure(
            picture, Html.Of($"<b>{(map.Deep ? "Deep" : "Handcrafted")}: {map.Features}</b>, by {by}<br>{key}"));
    }

    private static Axis Around(float[] values)
    {
        var room = Math.Max(0.01, 0.06 * (values.Max() - values.Min()));
        return Axis.Bare(values.Min() - room, values.Max() + room);
    }
}
