using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>
/// Keeps what was computed, within a memory budget. What was used longest ago goes first: a matrix to disk, anything
/// else for good.
/// </summary>
internal sealed class Cache(long budgetBytes) : IDisposable
{
    // The disk may hold this many times the budget.
    private const int SpilledTimes = 16;

    // The cache of recent work gets the budget divided by this.
    private const int RecentDivisor = 8;

    private readonly Lock gate = new();
    private readonly Dictionary<object, Entry> entries = [];
    private readonly SpillFile spilled = new(SpilledTimes * budgetBytes);
    private readonly GarbageLimit garbage = new(budgetBytes);
    private Cache? recent;
    private long bytes;
    private long clock;

    public long BudgetBytes => budgetBytes;

    /// <summary>A small further cache, for what is worth keeping for the next few trials only.</summary>
    public Cache Recent => LazyInitializer.EnsureInitialized(ref recent, () => new Cache(budgetBytes / RecentDivisor));

    public Matrix Get(object key, Func<Matrix> compute) =>
        Get(key, () => spilled.Read(key) ?? compute(), matrix => (long)sizeof(float) * matrix.Data.Length);

    public T Get<T>(object key, Func<T> compute, Func<T, long> size)
        where T : class
    {
        Entry? entry;
        lock (gate)
        {
            if (!entries.TryGetValue(key, out entry))
            {
                entries[key] = entry = new Entry();
            }

            entry.Used = ++clock;
        }

        lock (entry)
        {
            if (entry.Value is null)
            {
                var value = compute();
                Admit(entry, value, size(value));
            }

            return (T)entry.Value!;
        }
    }

    public bool Has(object key)
    {
        lock (gate)
        {
            return entries.GetValueOrDefault(key)?.Value is not null || spilled.Has(key);
        }
    }

    /// <summary>Call it before large work that the cache does not see, so that its garbage does not pile up.</summary>
    public void LimitGarbage()
    {
        lock (gate)
        {
            garbage.Enforce();
        }
    }

    /// <summary>Gives up the memory of everything that it holds.</summary>
    public void Clear()
    {
        lock (gate)
        {
            entries.Clear();
            recent = null;
            bytes = 0;
        }

        GC.Collect();
    }

    public void Dispose()
    {
        spilled.Dispose();
        recent?.Dispose();
    }

    private void Admit(Entry entry, object value, long size)
    {
        lock (gate)
        {
            bytes += size;
            if (bytes > budgetBytes)
            {
                Evict();
            }

            entry.Value = value;
            entry.Bytes = size;
            garbage.Enforce();
        }
    }

    private void Evict()
    {
        var oldestFirst = entries.Where(pair => pair.Value.Value is not null).OrderBy(pair => pair.Value.Used).ToList();
        foreach (var (key, old) in oldestFirst.TakeWhile(_ => bytes > budgetBytes))
        {
            if (old.Value is Matrix matrix)
            {
                spilled.Write(key, matrix);
            }

            entries.Remove(key);
            bytes -= old.Bytes;
        }
    }

    private sealed class Entry
    {
        public object? Value { get; set; }

        public long Bytes { get; set; }

        public long Used { get; set; }
    }
}
