using System.Numerics;

namespace EegMl.Signals;

/// <summary>
/// The 10-05 system (Oostenveld and Praamstra 2001), constructed on a sphere whose equator runs through Fpz, T8, Oz and
/// T7. That is the sphere that fits a head best, so the ring of Nz, T9 and Iz lies below the equator.
/// </summary>
internal static class TenFive
{
    // One step is 5% of the arc from nasion to inion, and 2.5% of the circumference.
    private const float PolarStep = MathF.PI / 16;
    private const float AzimuthStep = MathF.PI / 20;
    private const int StepsToEquator = 8;

    private static readonly string[] Rows =
        ["AFp", "AF", "AFF", "F", "FFC", "FC", "FCC", "C", "CCP", "CP", "CPP", "P", "PPO", "PO", "POO"];
    private static readonly (string Front, string Back)[] Rings = [("Fp", "O"), ("NFp", "OI"), ("N", "I")];

    public static readonly IReadOnlyDictionary<string, Site> Sites = Build();

    private static Dictionary<string, Site> Build()
    {
        var sites = new Dictionary<string, Site>(StringComparer.OrdinalIgnoreCase);
        for (var row = 0; row < Rows.Length; row++)
        {
            // Row AFp ends three steps from Fpz along the equator, and its middle lies seven steps before Cz.
            var azimuth = (row + 3) * AzimuthStep;
            var middle = OnSphere((7 - row) * PolarStep, 0);
            var end = OnSphere(MathF.PI / 2, azimuth);
            for (var step = 0; step <= StepsToEquator + 2; step++)
            {
                // Over the temporal lobe, from column 7h outwards, C is spelled T.
                var prefix = step >= 7 ? Rows[row].Replace('C', 'T') : Rows[row];
                Add(prefix, step, step <= StepsToEquator
                    ? AlongRow(middle, end, step)
                    : OnSphere(step * PolarStep, azimuth));
            }
        }

        for (var ring = 0; ring < Rings.Length; ring++)
        {
            for (var step = 0; step <= 2; step++)
            {
                Add(Rings[ring].Front, step, OnSphere((StepsToEquator + ring) * PolarStep, step * AzimuthStep));
                Add(Rings[ring].Back, step,
                    OnSphere((StepsToEquator + ring) * PolarStep, MathF.PI - (step * AzimuthStep)));
            }
        }

        // Some caps have their own names for I1 and I2.
        sites["O9"] = sites["I1"] with { Name = "O9" };
        sites["O10"] = sites["I2"] with { Name = "O10" };
        return sites;

        void Add(string prefix, int step, Vector3 right)
        {
            // Steps 1, 2, 3 and 4 to the right of the midline are named 2h, 2, 4h and 4.
            var number = step + (step % 2);
            var half = step % 2 == 1 ? "h" : "";
            Site[] pair = step == 0 ? [new($"{prefix}z", right with { X = 0 })]
                : [new($"{prefix}{number}{half}", right),
                    new($"{prefix}{number - 1}{half}", right with { X = -right.X })];
            Array.ForEach(pair, site => sites.Add(site.Name, site));
        }
    }

    private static Vector3 OnSphere(float polar, float azimuth) =>
        new(MathF.Sin(polar) * MathF.Sin(azimuth), MathF.Sin(polar) * MathF.Cos(azimuth), MathF.Cos(polar));

    /// <summary>A row is the circle through its midline site and its two ends on the equator, divided evenly.</summary>
    private static Vector3 AlongRow(Vector3 middle, Vector3 end, int step)
    {
        var up = Vector3.Normalize(middle - end with { X = 0 });
        var radius = Vector3.Dot(middle, up);
        var centre = middle - (radius * up);
        var angle = MathF.Atan2(end.X, Vector3.Dot(end - centre, up)) * step / StepsToEquator;
        return centre + (radius * ((MathF.Cos(angle) * up) + (MathF.Sin(angle) * Vector3.UnitX)));
    }

    internal sealed record Site(string Name, Vector3 Position);
}
