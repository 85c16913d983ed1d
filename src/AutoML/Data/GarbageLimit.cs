namespace EegMl.AutoML;

/// <summary>
/// Keeps the process near the budget of a cache. On a large machine the collector sees no need to, and would let what
/// the cache has dropped pile up far beyond it.
/// </summary>
internal sealed class GarbageLimit(long budgetBytes)
{
    // Garbage is collected once the heap is this share over the budget, and has grown by as much since the last time.
    private const double Slack = 0.25;
    private const long LeastGrowthBytes = 64 << 20;

    // Gaps between large arrays still count as the process's memory. Closing them means copying the arrays.
    private const double MostGapShare = 0.5;
    private const long LeastGapBytes = 300 << 20;

    private long afterCollection;

    /// <summary>Collects garbage if there is too much. Not thread-safe.</summary>
    public void Enforce()
    {
        var growth = Math.Max(Slack * budgetBytes, LeastGrowthBytes);
        var limit = Math.Max((1 + Slack) * budgetBytes, afterCollection + growth);
        if (GC.GetTotalMemory(forceFullCollection: false) <= limit)
        {
            return;
        }

        GC.Collect();
        afterCollection = GC.GetTotalMemory(forceFullCollection: false);
        var gaps = GC.GetGCMemoryInfo().TotalCommittedBytes - afterCollection;
        if (gaps > Math.Max(MostGapShare * afterCollection, LeastGapBytes))
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
