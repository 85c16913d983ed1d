namespace EegMl.Core;

/// <summary>
/// A step of work that may take long, and how far it has come. The watcher is kept in the execution context, as the
/// limits of <see cref="Workers"/> are, so readers and filters take no parameter for it. Thread-safe.
/// </summary>
internal sealed class WorkStep : IDisposable
{
    private static readonly AsyncLocal<Action<WorkStep>?> Watcher = new();
    private static readonly AsyncLocal<WorkStep?> Innermost = new();

    private readonly Action<WorkStep> tell;
    private readonly WorkStep? outer = Current;
    private long total;
    private long done;

    private WorkStep(string activity, long total, Action<WorkStep> tell)
    {
        Activity = activity;
        this.total = total;
        this.tell = tell;
    }

    /// <summary>The step that the caller is in, or null.</summary>
    public static WorkStep? Current => Innermost.Value;

    /// <summary>What is being done, for people: "Reading night.edf".</summary>
    public string Activity { get; }

    /// <summary>From 0 to 1.</summary>
    public double Share => Math.Min(1, (double)done / Math.Max(1, total));

    public bool IsOver { get; private set; }

    /// <summary>From here on, tells the watcher whenever a step begins, advances or ends, on any thread.</summary>
    public static void Watch(Action<WorkStep> watcher) => Watcher.Value = watcher;

    /// <summary>A step of so many units, which ends when it is disposed. Null where nobody watches.</summary>
    public static WorkStep? Begin(string activity, long total = 0)
    {
        if (Watcher.Value is not { } watcher)
        {
            return null;
        }

        var step = new WorkStep(activity, total, watcher);
        Innermost.Value = step;
        watcher(step);
        return step;
    }

    /// <summary>Adds units that were not known at the start.</summary>
    public void Expect(long units) => Interlocked.Add(ref total, units);

    public void Advance(long units = 1)
    {
        Interlocked.Add(ref done, units);
        tell(this);
    }

    public void Dispose()
    {
        IsOver = true;
        Innermost.Value = outer;
        tell(this);
    }
}
