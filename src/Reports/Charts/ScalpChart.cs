using System.Numerics;
using ScottPlot;

namespace EegMl.Reports;

/// <summary>Values at electrodes, on a head seen from above with the nose up.</summary>
internal static class ScalpChart
{
    private const int Size = 156;
    private const int Pixels = 56;

    // With fewer electrodes, a filled map would show values where nothing was measured.
    private const int LeastForMap = 12;

    public static Html Of(string description, IReadOnlyList<(Vector3 Position, double Value)> electrodes, double high) =>
        Chart.Draw(description, Size, Size, plot =>
    {
        var sites = electrodes.Select(electrode => (Place: Project(electrode.Position), electrode.Value)).ToList();
        var reach = Math.Max(1, sites.Max(site => site.Place.Length())) + 0.06;
        if (sites.Count >= LeastForMap)
        {
            Chart.Heat(plot, Pixels, Pixels, (row, column) => At(new Vector2(Coordinate(column), Coordinate(row))), Chart.Shades, 0, high,
                new CoordinateRect(-reach, reach, -reach, reach));
        }

        var outline = Enumerable.Range(0, 61).Select(step => Math.SinCos(step * Math.PI / 30)).Select(point => new Coordinates(point.Sin, point.Cos));
        plot.Add.ScatterLine(outline.Concat([new(0.22, 0.975), new(0, 1.25), new(-0.22, 0.975)]).ToArray(), Chart.Ink).LineWidth = 1;
        Chart.Dots(plot, sites.Select(site => ((double)site.Place.X, (double)site.Place.Y)), Chart.Ink, sites.Count >= LeastForMap ? 2 : 18);
        foreach (var (place, value) in sites.Where(_ => sites.Count < LeastForMap))
        {
            Chart.Dots(plot, [(place.X, place.Y)], Chart.Shades.GetColor(value / high), 16);
        }

        plot.Layout.Frameless();
        plot.HideGrid();
        plot.Axes.SetLimits(-reach - 0.22, reach + 0.22, -reach - 0.22, reach + 0.22);

        float Coordinate(int pixel) => (float)(reach * (((2 * pixel) + 1.0) / Pixels - 1));

        // A mean weighted by nearness never leaves the range of what was measured.
        double At(Vector2 point)
        {
            var (sum, weights) = (0.0, 0.0);
            foreach (var (place, value) in sites)
            {
                var distance = Vector2.DistanceSquared(place, point) + 0.03;
                var weight = 1 / (distance * distance * distance);
                (sum, weights) = (sum + (weight * value), weights + weight);
            }

            return point.Length() > reach ? double.NaN : sum / weights;
        }
    }, smooth: true);

    /// <summary>Azimuthal equidistant, with the ring through Fpz, T7 and Oz at radius 1.</summary>
    private static Vector2 Project(Vector3 position) => new Vector2(position.X, position.Y) is var flat && flat.Length() > 1e-6
        ? Vector2.Normalize(flat) * MathF.Acos(Math.Clamp(position.Z, -1, 1)) / (MathF.PI / 2)
        : Vector2.Zero;
}
