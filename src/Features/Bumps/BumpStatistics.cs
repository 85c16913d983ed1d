namespace EegMl.Features;

/// <summary>Which statistics describe the bumps of a map.</summary>
public enum BumpStatistics
{
    /// <summary>The 13 that La Rocca et al. kept.</summary>
    Paper,

    /// <summary>All 68: each statistic that the paper lists, of all bumps and of the strong ones.</summary>
    All,
}
