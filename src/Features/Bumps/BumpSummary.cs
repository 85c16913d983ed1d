namespace EegMl.Features;

/// <summary>
/// The statistics of one map's bumps (La Rocca et al., section 3.3). One thread reuses it for map after map.
/// </summary>
internal sealed class BumpSummary(MorletBank bank, Bumps options)
{
    /// <summary>Bumps are counted in this many equal parts of the band.</summary>
    private const int Ranges = 6;

    /// <summary>The <see cref="Measures"/> from this index on are sizes.</summary>
    private const int FirstSize = 2;

    private const string Strong = "strong-";

    private static readonly (string Name, Func<Bump, double> Of)[] Measures =
    [
        ("amplitude", bump => bump.Amplitude),
        ("frequency", bump => bump.FrequencyHz),
        ("volume", bump => bump.Volume()),
        ("area", bump => bump.Area()),
        ("height", bump => 2 * bump.HalfHeightHz),
        ("width", bump => 2 * bump.HalfWidthSeconds),
    ];

    private static readonly string[] RangeNames = [.. Enumerable.Range(1, Ranges).Select(range => $"count-{range}")];

    /// <summary>In the order that <see cref="Describe"/> writes.</summary>
    private static readonly string[] Plain =
    [
        "count",
        "centroid",
        .. RangeNames,
        .. Measures.SelectMany(
            measure => new[] { $"sum-{measure.Name}", $"median-{measure.Name}", $"max-{measure.Name}" }),
        .. Measures[FirstSize..]
            .SelectMany(size => new[] { $"amplitude-at-max-{size.Name}", $"frequency-at-max-{size.Name}" }),
    ];

    private static readonly string[] All = [.. Plain, .. Plain.Select(name => Strong + name)];

    private static readonly string[] Paper =
    [
        "median-amplitude", "strong-median-amplitude", "median-volume", .. RangeNames,
        "strong-count", "sum-amplitude", "strong-sum-amplitude", "centroid",
    ];

    private readonly int[] wanted = [.. Names(options.Statistics).Select(name => Array.IndexOf(All, name))];
    private readonly List<double> values = [], sorted = [];
    private readonly List<Bump> subset = [];
    private readonly double[] mass = new double[bank.Columns], moment = new double[bank.Columns];

    public static IReadOnlyList<string> Names(BumpStatistics statistics) =>
        statistics == BumpStatistics.Paper ? Paper : All;

    public void Write(ReadOnlySpan<Bump> bumps, Span<float> destination)
    {
        values.Clear();
        Describe(bumps, double.NegativeInfinity);
        Describe(bumps, options.Threshold);
        for (var i = 0; i < wanted.Length; i++)
        {
            destination[i] = (float)values[wanted[i]];
        }
    }

    private void Describe(ReadOnlySpan<Bump> bumps, double threshold)
    {
        var (low, high) = (bank.Band.LowHz, bank.Band.HighHz);
        Span<double> counts = stackalloc double[Ranges];
        subset.Clear();
        foreach (var bump in bumps)
        {
            if (bump.Amplitude > threshold)
            {
                subset.Add(bump);
                counts[Math.Clamp((int)((bump.FrequencyHz - low) / (high - low) * Ranges), 0, Ranges - 1)]++;
            }
        }

        // With no bumps, sizes are zero and frequencies lie mid-band: zero hertz would be an outlier for a learner.
        var absent = new Bump(0, 0, (low + high) / 2, 0, 0);
        values.AddRange(subset.Count, Centroid() ?? absent.FrequencyHz);
        values.AddRange(counts);
        foreach (var (_, of) in Measures)
        {
            var sum = 0.0;
            sorted.Clear();
            foreach (var bump in subset)
            {
                sorted.Add(of(bump));
                sum += sorted[^1];
            }

            sorted.Sort();
            var n = sorted.Count;
            var median = n == 0 ? of(absent) : (sorted[(n - 1) / 2] + sorted[n / 2]) / 2;
            var max = n == 0 ? of(absent) : sorted[^1];
            values.AddRange(sum, median, max);
        }

        foreach (var (_, of) in Measures.AsSpan(FirstSize))
        {
            var largest = absent;
            foreach (var bump in subset)
            {
                largest = of(bump) > of(largest) ? bump : largest;
            }

            values.AddRange(largest.Amplitude, largest.FrequencyHz);
        }
    }

    /// <summary>
    /// The bumps' centre of mass in frequency, averaged over the instants that have any. A slice of a bump weighs
    /// amplitude · half height · (1 − (Δt / half width)²), at the time Δt from its centre.
    /// </summary>
    private double? Centroid()
    {
        Array.Clear(mass);
        Array.Clear(moment);
        foreach (var bump in subset)
        {
            var centre = bump.TimeSeconds / bank.StepSeconds;
            var half = bump.HalfWidthSeconds / bank.StepSeconds;
            var first = Math.Max(0, (int)Math.Ceiling(centre - half));
            for (var column = first; column < mass.Length && column < centre + half; column++)
            {
                var along = (column - centre) / half;
                var weight = bump.Amplitude * bump.HalfHeightHz * Math.Max(0, 1 - (along * along));
                mass[column] += weight;
                moment[column] += weight * bump.FrequencyHz;
            }
        }

        var sum = 0.0;
        var instants = 0;
        for (var column = 0; column < mass.Length; column++)
        {
            if (mass[column] > 0)
            {
                sum += moment[column] / mass[column];
                instants++;
            }
        }

        return instants == 0 ? null : sum / instants;
    }
}
