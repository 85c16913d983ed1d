using EegMl.Core;

namespace EegMl.Features;

/// <summary>A computation on one row of signal, written over packs so that each lane takes a row of its own.</summary>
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
