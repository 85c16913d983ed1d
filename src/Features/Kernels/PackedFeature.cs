using EegMl.Core;

namespace EegMl.Features;

/// <summary>A fitted feature that is one <see cref="IPackKernel"/>.</summary>
internal abstract class PackedFeature : FittedFeature, IPackKernel
{
    /// <summary>A feature of the whole window.</summary>
    protected PackedFeature(IEnumerable<string> slots)
    {
        string[] names = [.. slots];
        SlotNames = names;
        Results = names.Length;
    }

    /// <summary>A feature that gives the same <paramref name="measures"/> of each channel.</summary>
    protected PackedFeature(WindowShape shape, IReadOnlyList<string> measures)
        : this(shape.Channels.SelectMany(channel => measures.Select(measure => $"{channel}/{measure}")))
    {
        PerChannel = true;
        Results = measures.Count;
    }

    public sealed override IReadOnlyList<string> SlotNames { get; }

    public bool PerChannel { get; }

    public int Results { get; }

    public sealed override Matrix Transform(WindowSet windows) => this.Run(windows);

    public abstract void Compute<T>(Span<T> signal, Span<T> results)
        where T : unmanaged, IPack<T>;
}
