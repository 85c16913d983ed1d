using EegMl.Core;

namespace EegMl.Features;

/// <summary>
/// How well the amplitude at one electrode and frequency tells two classes apart (Sulavko et al. 2020): one minus the
/// overlap of their densities, averaged over all pairs of classes. 0 is useless and 1 is perfect.
/// </summary>
internal sealed record Informativeness
{
    /// <summary>The paper's rhythms, which overlap.</summary>
    private static readonly Band[] PaperRhythms =
    [
        new("delta", 1, 4), new("theta", 4, 8), new("alpha", 8, 14), new("beta", 13, 35), new("gamma", 30, 170),
        new("lambda", 4, 5), new("mu", 7, 13), new("kappa", 8, 12), new("tau", 8, 13), new("sigma", 10, 14),
    ];

    public required string[] Electrodes { get; init; }

    public required double[] FrequenciesHz { get; init; }

    /// <summary>[electrode][frequency].</summary>
    public required double[][] Values { get; init; }

    /// <summary>
    /// The values times a class's overlap with itself in another session, and in another state: what is left when those
    /// change. Null where no class has two sessions or two states.
    /// </summary>
    public double[][]? Corrected { get; init; }

    public bool CorrectedForSession { get; init; }

    public bool CorrectedForState { get; init; }

    /// <summary>The named rhythms that hold any of the frequencies.</summary>
    public required string[] Rhythms { get; init; }

    /// <summary>[electrode][rhythm].</summary>
    public required double[][] RhythmValues { get; init; }

    /// <summary>[electrode][rhythm].</summary>
    public double[][]? RhythmCorrected { get; init; }

    /// <summary>
    /// The share of pairs of frequencies, of one electrode and class, whose amplitudes' correlation falls in each of 20
    /// bins from −1 to 1.
    /// </summary>
    public required double[] CorrelationShares { get; init; }

    /// <summary>
    /// Measures the windows up to <paramref name="highHz"/>. Each array has a label for each window; any numbers will
    /// do.
    /// </summary>
    public static Informativeness Measure(
        WindowSet windows, int[] classes, int[]? sessions = null, int[]? states = null, double highHz = 128)
    {
        var groups = Enumerable.Range(0, windows.Count)
            .GroupBy(window => (Class: classes[window], Session: sessions?[window] ?? 0, State: states?[window] ?? 0))
            .ToArray();
        var spectra = new AmplitudeSpectra(windows, highHz);
        var (densities, correlations) = spectra.Summarize([.. groups.Select(group => group.ToArray())]);
        var cells = groups.Zip(densities, (group, density) => (group.Key.Class, group.Key.State, Density: density))
            .ToArray();
        var byClass = cells.GroupBy(cell => cell.Class).ToArray();

        // Shifts between sessions and states are left out of a class's width here, since the correction counts them.
        var ofClasses = byClass.Select(own => Densities.Pool(own.Select(cell => cell.Density), withShifts: false));
        var distinct = Separation.Mean([[.. ofClasses]])
            ?? throw new BadInputException("Informativeness compares classes, and these windows have fewer than two.");
        var ofSessions = cells.GroupBy(cell => (cell.Class, cell.State), cell => cell.Density)
            .Select(own => own.ToArray());
        var ofStates = byClass.Select(own => own.GroupBy(cell => cell.State, cell => cell.Density)
            .Select(state => Densities.Pool(state, withShifts: true)).ToArray());
        var bySession = Separation.Mean([.. ofSessions]);
        var byState = Separation.Mean([.. ofStates]);

        var hertz = spectra.FrequenciesHz;
        var allBins = Enumerable.Range(0, hertz.Length);
        var rhythms = PaperRhythms
            .Select(band => (band.Name, Bins: allBins.Where(i => Holds(band, hertz[i])).ToArray()))
            .Where(rhythm => rhythm.Bins.Length > 0).ToArray();
        var values = Table(distinct);
        var corrected = (bySession ?? byState) is null
            ? null
            : Table(distinct.Select((value, i) => value * (1 - (bySession?[i] ?? 0)) * (1 - (byState?[i] ?? 0))));
        return new Informativeness
        {
            Electrodes = [.. windows.Shape.Channels],
            FrequenciesHz = hertz,
            Values = values,
            Corrected = corrected,
            CorrectedForSession = bySession is not null,
            CorrectedForState = byState is not null,
            Rhythms = [.. rhythms.Select(rhythm => rhythm.Name)],
            RhythmValues = Average(values),
            RhythmCorrected = corrected is null ? null : Average(corrected),
            CorrelationShares = correlations,
        };

        double[][] Table(IEnumerable<float> flat) =>
            [.. flat.Select(value => Math.Round(value, 4)).Chunk(hertz.Length)];

        double[][] Average(double[][] table) =>
        [
            .. table.Select(row => rhythms.Select(rhythm => Math.Round(rhythm.Bins.Average(i => row[i]), 4)).ToArray()),
        ];
    }

    /// <summary>Unlike elsewhere, both edges count: the paper's lambda, 4 to 5 Hz, holds both bins.</summary>
    private static bool Holds(Band rhythm, double hz) => hz >= rhythm.LowHz && hz <= rhythm.HighHz;
}
