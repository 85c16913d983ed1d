namespace EegMl.AutoML;

/// <summary>
/// Shares cores, memory and time among the values of a run. One value's data are too small to keep several cores busy,
/// so values run side by side in rounds, and each round has an equal share of the time that is left.
/// </summary>
/// <param name="Values">How many there are to run.</param>
/// <param name="Lanes">How many run at once.</param>
/// <param name="Threads">The threads that they share.</param>
internal sealed record EachSchedule(int Values, int Lanes, int Threads)
{
    /// <summary>What a run plans for, unless it is told otherwise.</summary>
    private const long UsualMemory = 2L << 30;

    /// <summary>The share of a machine's memory that the lanes may plan for together.</summary>
    private const double MostMemoryShare = 0.75;

    public int Rounds => (Values + Lanes - 1) / Lanes;

    /// <summary>As many lanes as there are threads and memory for.</summary>
    public static EachSchedule Local(int values, int threads, long? memory)
    {
        var room = memory ?? (long)(MostMemoryShare * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);
        return new EachSchedule(values, Math.Max(1, Math.Min(Math.Min(values, threads), RunsWithin(room))), threads);
    }

    /// <summary>
    /// A value's part of a limit. It does not depend on the threads, since it decides what a search may try.
    /// </summary>
    public static long? MemoryOfEach(long? memory) =>
        memory is { } bytes ? (bytes / RunsWithin(bytes)) >> 20 << 20 : null;

    /// <summary>
    /// The threads of the value that starts in this place. Those of a last round that is not full get more.
    /// </summary>
    public int ThreadsOf(int place) => Math.Max(1, Threads / Math.Min(Lanes, Values - (place / Lanes * Lanes)));

    /// <summary>
    /// Its time, where it starts now. What earlier values left over, or overran, is spread over the rest.
    /// </summary>
    public Deadline TimeOf(int place, Deadline all) => all.Share(Rounds - (place / Lanes));

    private static int RunsWithin(long memory) => (int)Math.Clamp(memory / UsualMemory, 1, int.MaxValue);
}
