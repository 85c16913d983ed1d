namespace EegMl.Features;

/// <summary>How a time-frequency map is scaled before bumps are fitted to it.</summary>
public enum BumpNormalization
{
    /// <summary>
    /// In standard deviations of the window's signal, which keeps the shape of the spectrum and each band's share of
    /// it.
    /// </summary>
    Signal,

    /// <summary>The band's map is z-scored as a whole, which keeps the shape of the spectrum inside the band.</summary>
    Map,

    /// <summary>
    /// Each frequency is z-scored over time. Bumps are then bursts, and the shape of the spectrum is gone.
    /// </summary>
    Frequency,
}
