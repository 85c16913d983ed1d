namespace EegMl.Networks;

/// <summary>Where examples enter.</summary>
internal sealed class Entry : Node
{
    public Entry(params int[] shape)
        : base([1, .. shape], []) => Varies = true;
}
