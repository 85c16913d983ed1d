using System.Numerics;
using EegMl.Signals;

namespace EegMl.Networks;

/// <summary>
/// Electrodes on a grid, seen from above with the nose up. Each cell holds the number of a channel, or −1.
/// </summary>
internal sealed record Mesh(int Rows, int Columns, int[] Cells)
{
    // A swap must gain more than rounding could, or swapping might never end.
    private const float LeastGain = 1e-3f;

    /// <summary>Figure 3 of Buzzelli et al.</summary>
    public static string[] TenByEleven { get; } =
    [
        ". . . . Fp1 Fpz Fp2 . . . .",
        ". . . AF7 AF3 AFz AF4 AF8 . . .",
        ". F7 F5 F3 F1 Fz F2 F4 F6 F8 .",
        ". FT7 FC5 FC3 FC1 FCz FC2 FC4 FC6 FT8 .",
        "T9 T7 C5 C3 C1 Cz C2 C4 C6 T8 T10",
        ". TP7 CP5 CP3 CP1 CPz CP2 CP4 CP6 TP8 .",
        ". P7 P5 P3 P1 Pz P2 P4 P6 P8 .",
        ". . . PO7 PO3 POz PO4 PO8 . . .",
        ". . . . O1 Oz O2 . . . .",
        ". . . . . Iz . . . . .",
    ];

    /// <summary>The 32 electrodes of DEAP, after Wilaiprasitporn et al.</summary>
    public static string[] NineByNine { get; } =
    [
        ". . . Fp1 . Fp2 . . .",
        ". . . AF3 . AF4 . . .",
        "F7 . F3 . Fz . F4 . F8",
        ". FC5 . FC1 . FC2 . FC6 .",
        "T7 . C3 . Cz . C4 . T8",
        ". CP5 . CP1 . CP2 . CP6 .",
        "P7 . P3 . Pz . P4 . P8",
        ". . . PO3 . PO4 . . .",
        ". . . O1 Oz O2 . . .",
    ];

    /// <summary>
    /// The paper's layout where it has all the channels. Otherwise a grid of its size, or larger if need be, is filled
    /// by position.
    /// </summary>
    public static Mesh Of(IReadOnlyList<string> channels, string[] layout)
    {
        var rows = layout.Length;
        var columns = layout[0].Split(' ').Length;
        var names = channels.ToList();
        int[] cells = [.. layout.SelectMany(row => row.Split(' ')).Select(name => names.IndexOf(name))];
        if (cells.Count(cell => cell >= 0) == channels.Count)
        {
            return new Mesh(rows, columns, cells);
        }

        while (rows * columns < channels.Count)
        {
            (rows, columns) = (rows + 2, columns + 2);
        }

        return new Mesh(rows, columns, Assign([.. channels.Select(OnPlane)], rows, columns));
    }

    /// <summary>From [rows, maps, channels] to [rows, maps, mesh rows, mesh columns].</summary>
    public Node Place(Node x) => x.GatherOrZero(2, Cells).Rows(x.Shape[1], Rows, Columns);

    /// <summary>The 3 × 3 cells around each channel in turn.</summary>
    public int[] Neighbourhoods() =>
    [
        .. from cell in Enumerable.Range(0, Cells.Length)
           where Cells[cell] >= 0
           orderby Cells[cell]
           from row in Enumerable.Range((cell / Columns) - 1, 3)
           from column in Enumerable.Range((cell % Columns) - 1, 3)
           select row >= 0 && row < Rows && column >= 0 && column < Columns ? Cells[(row * Columns) + column] : -1,
    ];

    /// <summary>
    /// The azimuthal equidistant projection around the top of the head, in radians. Null for a name that is no
    /// electrode.
    /// </summary>
    private static Vector2? OnPlane(string channel)
    {
        if (Electrodes.Position(channel) is not { } at)
        {
            return null;
        }

        var angleFromTop = MathF.Acos(Math.Clamp(at.Z, -1, 1));
        var direction = new Vector2(at.X, -at.Y);
        return angleFromTop * direction / MathF.Max(direction.Length(), 1e-6f);
    }

    /// <summary>
    /// Swaps the contents of two cells for as long as that brings electrodes nearer to their places. Those with no
    /// place take what is left.
    /// </summary>
    private static int[] Assign(Vector2?[] places, int rows, int columns)
    {
        var centre = new Vector2(columns - 1, rows - 1) / 2;
        var reach = places.Max(place => MathF.Max(place?.Length() ?? 0, MathF.PI / 2));
        float Distance(int channel, int cell) => channel >= 0 && places[channel] is { } place
            ? Vector2.DistanceSquared(centre + (place / reach * centre), new Vector2(cell % columns, cell / columns))
            : 0;

        int[] cells = [.. Enumerable.Range(0, rows * columns).Select(cell => cell < places.Length ? cell : -1)];
        for (var improved = true; improved;)
        {
            improved = false;
            for (var a = 0; a < cells.Length; a++)
            {
                for (var b = 0; b < a; b++)
                {
                    var now = Distance(cells[a], a) + Distance(cells[b], b);
                    var swapped = Distance(cells[a], b) + Distance(cells[b], a);
                    if (swapped < now - LeastGain)
                    {
                        (cells[a], cells[b]) = (cells[b], cells[a]);
                        improved = true;
                    }
                }
            }
        }

        return cells;
    }
}
