namespace EegMl.Features;

/// <summary>The bins of a spectrum from <paramref name="Start"/> up to but without <paramref name="End"/>.</summary>
internal readonly record struct BinRange(string Name, int Start, int End)
{
    public int Count => End - Start;
}
