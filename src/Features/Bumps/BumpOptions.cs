namespace EegMl.Features;

/// <summary>How a time-frequency map is scaled before bumps are fitted to it.</summary>
public enum BumpNormalization
{
    /// <summary>In standard deviations of the window's signal, which keeps the shape of the spectrum and each band's share of it.</summary>
    Signal,

    /// <summary>The band's map is z-scored as a whole, which keeps the shape of the spectrum inside the band.</summary>
    Map,

    /// <summary>Each frequency is z-scored over time. Bumps are then bursts, and the shape of the spectrum is gone.</summary>
    Frequency,
}

/// <summary>Which statistics describe the bumps of a map.</summary>
public enum BumpStatistics
{
    /// <summary>The 13 that La Rocca et al. kept.</summary>
    Paper,

    /// <summary>All 68: each statistic that the paper lists, of all bumps and of the strong ones.</summary>
    All,
}

/// <summary>Which statistics an analysis of variance on the training windows keeps.</summary>
public enum BumpSelection
{
    /// <summary>All of them. No labels are needed.</summary>
    None,

    /// <summary>Those that differ between the classes.</summary>
    Overall,

    /// <summary>Those that also differ within two thirds of the pairs of classes.</summary>
    Pairwise,
}
