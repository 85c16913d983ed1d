using System.Numerics;
using ScottPlot;

namespace EegMl.Reports;

/// <summary>Values at electrodes, on a head seen from above with the nose up.</summary>
internal static class ScalpChart
{
    private const int UsualSize = 156;
    private const int Pixels = 80;

    // With fewer electrodes, a filled map would show values where nothing was measured.
    private const int LeastForMap = 12;

    /// <summary>Each electrode has a share from 0 to 1, which <see cref="Colours.Shades"/> shows.</summary>
    public static Html Of(
        string description, IEnumerable<(Vector3 Position, double Share)> electrodes,
        bool mayFill = true, int size = UsualSize)
    {
        var sites = electrodes.Select(electrode => (Place: Project(electrode.Position), electrode.Share)).ToList();
        var filled = mayFill && sites.Count >= LeastForMap;

        // The outline lies outside every electrode. An unfilled head always leaves room for the lowest ring of
        // electrodes (T9, Iz), so that heads with different electrodes have the same scale.
        var radius = Math.Max(filled ? 1 : 1.25, sites.Max(site => site.Place.Length())) + 0.16;
        var side = Axis.Bare(-1.2 * radius, 1.2 * radius);
        var chart = new Chart(description, side, side) { Width = size, Height = size, Smooth = true };
        return chart.Draw(plot =>
        {
            if (filled)
            {
                plot.Picture(chart, Pixels, Pixels, AtPixel, Colours.Shades);
            }

            DrawHead(plot, radius);
            var dotSize = filled ? 2 : sites.Count < LeastForMap ? 13 : 7;
            foreach (var (place, share) in sites)
            {
                plot.Dots([(place.X, place.Y)], Colours.Ink, dotSize);
                plot.Dots(filled ? [] : [(place.X, place.Y)], Colours.Shades.GetColor(share), dotSize - 1.5f);
            }
        });

        float Coordinate(int pixel) => (float)(side.High * ((((2 * pixel) + 1.0) / Pixels) - 1));

        double AtPixel(int row, int column) => At(new Vector2(Coordinate(column), Coordinate(row)));

        double At(Vector2 point) => point.Length() > 1.03 * radius ? double.NaN : Interpolate(sites, point);
    }

    private static void DrawHead(Plot plot, double radius)
    {
        // A white ring hides the ragged rim of the picture.
        plot.Line(Marks.Ellipse(0, 0, 1.06 * radius, 1.06 * radius), Colors.White, width: 8);
        plot.Line(Marks.Ellipse(0, 0, radius, radius), Colours.Ink, width: 1.2f);
        plot.Line([(-0.15 * radius, 0.989 * radius), (0, 1.17 * radius), (0.15 * radius, 0.989 * radius)],
            Colours.Ink, width: 1.2f);
    }

    /// <summary>
    /// Inverse distance weighting, with the weight 1 / (d² + 0.03)³. Unlike a spline, it never leaves the range of what
    /// was measured. The constant rounds off the peak at each electrode.
    /// </summary>
    private static double Interpolate(List<(Vector2 Place, double Share)> sites, Vector2 point)
    {
        var (sum, weights) = (0.0, 0.0);
        foreach (var (place, share) in sites)
        {
            var distance = Vector2.DistanceSquared(place, point) + 0.03;
            var weight = 1 / (distance * distance * distance);
            sum += weight * share;
            weights += weight;
        }

        return sum / weights;
    }

    /// <summary>Azimuthal equidistant, with the ring through Fpz, T7 and Oz at radius 1.</summary>
    private static Vector2 Project(Vector3 position)
    {
        var flat = new Vector2(position.X, position.Y);
        return flat.Length() > 1e-6
            ? Vector2.Normalize(flat) * MathF.Acos(Math.Clamp(position.Z, -1, 1)) / (MathF.PI / 2)
            : Vector2.Zero;
    }
}
