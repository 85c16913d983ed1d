namespace EegMl.Signals;

/// <summary>Narrow stop bands of one depth and steepness.</summary>
/// <param name="Bands">What is stopped, in rising order.</param>
/// <param name="TransitionHz">From each stop band to the pass band on either side.</param>
/// <param name="Decibels">The attenuation.</param>
internal sealed record Notches(IReadOnlyList<(double LowHz, double HighHz)> Bands, double TransitionHz, double Decibels)
{
    /// <summary>
    /// So narrow a notch is filled by leakage from both sides, which drowns what is left of a tone of 1 mV.
    /// </summary>
    private const double LineDecibels = 90;

    /// <summary>These notches are wide enough for a spectrum to look inside, and so as deep as any stop band.</summary>
    private const double HumDecibels = 120;

    // MNE's notch is f/200 wide, with transitions of 0.5 Hz.
    private const double LineShare = 1.0 / 400;
    private const double LineTransitionHz = 0.5;

    // Mains may drift by 1%, and each harmonic with it. The fundamental, which is strong and wavers, gets more room.
    private const double Drift = 0.01;
    private const double LeastDriftHz = 1;

    /// <summary>With this transition, the notches need little more margin than the default high-pass.</summary>
    private const double HumTransitionHz = 2;

    /// <summary>Higher harmonics are weak, and an amplifier's anti-alias filter takes more of them.</summary>
    private const int LastAliasedHarmonic = 4;

    /// <summary>
    /// At 160 Hz the third harmonic of 50 Hz folds onto 10 Hz. Hum that may not be there is not worth a rhythm.
    /// </summary>
    private const double LowestAliasHz = 35;

    private static readonly double[] MainsHz = [50, 60];

    /// <summary>The line frequency and those of its multiples whose notch fits below the Nyquist frequency.</summary>
    public static double[] Harmonics(double lineHz, double rateHz) =>
    [
        .. Enumerable.Range(1, (int)(rateHz / 2 / lineHz)).Select(k => k * lineHz)
            .Where(hz => hz + (hz * LineShare) + LineTransitionHz < rateHz / 2),
    ];

    /// <summary>Notches with MNE's edges at these frequencies.</summary>
    public static Notches At(IEnumerable<double> frequenciesHz) =>
        new([.. frequenciesHz.Select(hz => (hz - (hz * LineShare), hz + (hz * LineShare)))], LineTransitionHz,
            LineDecibels);

    /// <summary>
    /// Notches for the hum of either mains frequency: its harmonics, and where sampling folds the first few.
    /// </summary>
    public static Notches Hum(double rateHz)
    {
        var lines =
            from mains in MainsHz
            from harmonic in Enumerable.Range(1, Math.Max(LastAliasedHarmonic, (int)(rateHz / 2 / mains)))
            let seenHz = Math.Abs(Math.IEEERemainder(harmonic * mains, rateHz))
            where seenHz >= LowestAliasHz
            let reachHz = Math.Max(Drift * harmonic * mains, LeastDriftHz)
            select (LowHz: seenHz - reachHz, HighHz: seenHz + reachHz);
        var bands = new List<(double LowHz, double HighHz)>();
        foreach (var line in lines.Order())
        {
            if (bands.Count > 0 && line.LowHz < bands[^1].HighHz + HumTransitionHz)
            {
                bands[^1] = (bands[^1].LowHz, Math.Max(bands[^1].HighHz, line.HighHz));
            }
            else
            {
                bands.Add(line);
            }
        }

        return new Notches(bands, HumTransitionHz, HumDecibels);
    }

    /// <summary>Those whose stop band reaches into this range.</summary>
    public Notches Within(double lowHz, double highHz) =>
        this with { Bands = [.. Bands.Where(band => band.HighHz > lowHz && band.LowHz < highHz)] };

    /// <summary>Those that the others do not stop already.</summary>
    public Notches Except(Notches others) => this with
    {
        Bands = [.. Bands.Where(band =>
            !others.Bands.Any(wide => wide.LowHz <= band.LowHz && band.HighHz <= wide.HighHz))],
    };
}
