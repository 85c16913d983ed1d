using System.Diagnostics;

namespace EegMl.Benchmarks;

internal static class Timing
{
    /// <summary>The seconds that one run takes, and its result.</summary>
    public static (double Seconds, T Result) Once<T>(Func<T> work)
    {
        var started = Stopwatch.GetTimestamp();
        var result = work();
        return (Stopwatch.GetElapsedTime(started).TotalSeconds, result);
    }

    /// <summary>The seconds of the fastest of several runs: whatever else the machine does can only add time.</summary>
    public static double Best<T>(int runs, Func<T> work) => Enumerable.Range(0, runs).Min(_ => Once(work).Seconds);
}
