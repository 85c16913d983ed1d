using System.Runtime.ExceptionServices;

namespace EegMl.Core;

/// <summary>
/// The one way to use several cores. The thread limit and the cancellation token are kept in the execution context, so
/// kernels take neither, and a loop inside a loop gets its share of the threads. A result must never depend on the
/// number of threads.
/// </summary>
internal static class Workers
{
    private static readonly AsyncLocal<Limits?> Current = new();

    public static int Threads => Current.Value?.Threads ?? Environment.ProcessorCount;

    public static CancellationToken Cancellation => Current.Value?.Cancellation ?? default;

    /// <summary>Sets the limits until the result is disposed.</summary>
    public static IDisposable Use(int threads, CancellationToken cancellation)
    {
        var limits = new Limits(Math.Max(1, threads), Current.Value, cancellation);
        Current.Value = limits;
        return limits;
    }

    /// <summary>
    /// Runs <paramref name="body"/> for each index. Of several failures, the one with the lowest index is thrown,
    /// unwrapped.
    /// </summary>
    public static void For(int count, Action<int> body) => For(count, () => 0, (index, _) => body(index));

    /// <summary>As the other overload, with one <paramref name="scratch"/> object for each thread.</summary>
    public static void For<TScratch>(int count, Func<TScratch> scratch, Action<int, TScratch> body)
    {
        var threads = Math.Min(Threads, count);
        var cancellation = Cancellation;
        var next = -1;
        var gate = new Lock();
        var threadsEach = Threads / Math.Max(1, threads);
        (int Index, ExceptionDispatchInfo Error)? failure = null;
        if (threads > 1)
        {
            Parallel.For(0, threads, new ParallelOptions { MaxDegreeOfParallelism = threads }, _ => Share());
            failure?.Error.Throw();
        }
        else if (count > 0)
        {
            var index = 0;
            Work(ref index);
        }

        void Work(ref int index)
        {
            var own = scratch();
            while ((index = Interlocked.Increment(ref next)) < count)
            {
                cancellation.ThrowIfCancellationRequested();
                body(index, own);
            }
        }

        void Share()
        {
            using var own = Use(threadsEach, cancellation);
            var index = 0;
            try
            {
                Work(ref index);
            }
            catch (Exception error)
            {
                Interlocked.Exchange(ref next, count);
                lock (gate)
                {
                    failure = failure?.Index < index ? failure : (index, ExceptionDispatchInfo.Capture(error));
                }
            }
        }
    }

    private sealed record Limits(int Threads, Limits? Outer, CancellationToken Cancellation) : IDisposable
    {
        public void Dispose() => Current.Value = Outer;
    }
}
