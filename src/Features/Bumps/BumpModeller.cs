using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace EegMl.Features;

/// <summary>
/// Fits a bump to the zone that holds the most energy, takes it out of the map, and goes on until bumps explain little.
/// </summary>
internal sealed class BumpModeller
{
    private const int SmallBumpsToStop = 3;

    /// <summary>Zones overlap: this many start within the length of one.</summary>
    private const int PositionsInZone = 4;

    /// <summary>The fractional parts of its multiples spread evenly, so neighbouring zones get unlike ones.</summary>
    private const double GoldenRatio = 1.618033988749895;

    private readonly MorletMap map;
    private readonly MorletBank bank;
    private readonly double stopShare;
    private readonly Zone[] zones;
    private readonly (int Zone, float NegativeEnergy)[] energies;
    private readonly PriorityQueue<int, float> queue = new();
    private readonly ZoneFit fit;
    private readonly List<Bump> bumps = [];

    public BumpModeller(MorletMap map, Bumps options)
    {
        this.map = map;
        bank = map.Bank;
        stopShare = options.StopShare;
        zones = [.. bank.FrequenciesHz.SelectMany(hz => ZonesAt(hz, options))];
        energies = new (int, float)[zones.Length];
        fit = new ZoneFit(map);
    }

    /// <summary>Leaves the residue in the map. The result holds until the next call.</summary>
    public ReadOnlySpan<Bump> Model()
    {
        bumps.Clear();
        queue.Clear();
        for (var zone = 0; zone < zones.Length; zone++)
        {
            energies[zone] = (zone, Priority(zone));
        }

        queue.EnqueueRange(energies);
        var enough = stopShare * Energy(new Zone(0, bank.Rows - 1, 0, bank.Columns - 1, 0, 0));
        for (var small = 0; small < SmallBumpsToStop && Richest() is { } zone;)
        {
            bumps.Add(fit.Fit(zone));
            small = Withdraw(bumps[^1]) >= enough ? 0 : small + 1;
        }

        return CollectionsMarshal.AsSpan(bumps);
    }

    /// <summary>
    /// A zone spans as many of the wavelet's standard deviations in frequency as it does in time (Vialatte's rule).
    /// </summary>
    private IEnumerable<Zone> ZonesAt(double hz, Bumps options)
    {
        var seconds = options.ZonePeriods / hz;
        var hertz = 2 * Math.PI * options.ZonePeriods * hz / (options.Cycles * options.Cycles);
        var firstRow = Array.FindIndex(bank.FrequenciesHz, row => row >= hz - (hertz / 2));
        var lastRow = Array.FindLastIndex(bank.FrequenciesHz, row => row <= hz + (hertz / 2));
        var half = Math.Max(1, (int)Math.Round(seconds / 2 / bank.StepSeconds));
        for (var column = 0; column < bank.Columns; column += Math.Max(1, 2 * half / PositionsInZone))
        {
            var firstColumn = Math.Max(0, column - half);
            var lastColumn = Math.Min(bank.Columns - 1, column + half);
            yield return new Zone(firstRow, lastRow, firstColumn, lastColumn, seconds, hertz);
        }
    }

    /// <summary>
    /// The zone with the most energy left. The queue's energies may be stale, but they only ever fall, so a zone that
    /// is still first once its own energy is brought up to date is the richest.
    /// </summary>
    private Zone? Richest()
    {
        while (queue.TryPeek(out var zone, out var known) && known < 0)
        {
            var current = Priority(zone);
            if (current <= known)
            {
                return zones[zone];
            }

            queue.DequeueEnqueue(zone, current);
        }

        return null;
    }

    /// <summary>
    /// The negated energy, since the queue gives its least first. Zones that hold the same patch would tie, and
    /// rounding would choose among them, so each zone's energy is lowered by a fixed share of up to 1%.
    /// </summary>
    private float Priority(int zone) => -Energy(zones[zone]) * (1 - (0.01f * (float)(zone * GoldenRatio % 1)));

    /// <summary>
    /// The integral over the zone, up to a constant. Rows are spaced geometrically, so each is weighted by its
    /// frequency.
    /// </summary>
    private float Energy(in Zone zone)
    {
        var energy = 0f;
        for (var row = zone.FirstRow; row <= zone.LastRow; row++)
        {
            var values = map.Row(row)[zone.FirstColumn..(zone.LastColumn + 1)];
            energy += (float)bank.FrequenciesHz[row] * TensorPrimitives.Sum(values);
        }

        return energy;
    }

    /// <summary>Subtracts the bump from the map, and returns the energy that the map lost.</summary>
    private double Withdraw(in Bump bump)
    {
        var centre = bump.TimeSeconds / bank.StepSeconds;
        var half = bump.HalfWidthSeconds / bank.StepSeconds;
        var first = Math.Max(0, (int)Math.Ceiling(centre - half));
        var last = Math.Min(bank.Columns - 1, (int)(centre + half));
        var lost = 0.0;
        for (var row = 0; row < bank.Rows; row++)
        {
            var across = (bank.FrequenciesHz[row] - bump.FrequencyHz) / bump.HalfHeightHz;
            var values = map.Row(row);
            for (var column = first; column <= last && Math.Abs(across) < 1; column++)
            {
                var along = (column - centre) / half;
                var height = bump.Amplitude * Math.Sqrt(Math.Max(0, 1 - (across * across) - (along * along)));
                var taken = Math.Min(values[column], (float)height);
                values[column] -= taken;
                lost += taken * bank.FrequenciesHz[row];
            }
        }

        return lost;
    }
}
