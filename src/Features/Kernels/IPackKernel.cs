using EegMl.Core;

namespace EegMl.Features;

/// <summary>
/// A computation on one row of signal. It reads as scalar code, but each value is a SIMD vector (a pack, see
/// <see cref="IPack{T}"/>) whose lanes belong to different rows, so one call computes several rows.
/// </summary>
internal interface IPackKernel
{
    /// <summary>
    /// Whether a row is one channel of a window. Otherwise it is the whole window, channel after channel.
    /// </summary>
    bool PerChannel { get; }

    /// <summary>The number of results for one row.</summary>
    int Results { get; }

    /// <summary>Writes every result, and may overwrite the signal.</summary>
    void Compute<T>(Span<T> signal, Span<T> results)
        where T : unmanaged, IPack<T>;
}
