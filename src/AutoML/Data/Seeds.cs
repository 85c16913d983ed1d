namespace EegMl.AutoML;

/// <summary>
/// Seeds that depend on their parts alone, unlike <see cref="HashCode"/>, which changes with each process.
/// </summary>
internal static class Seeds
{
    public static int Of(int seed, string text, int number = 0)
    {
        var hash = Mix((ulong)seed);
        foreach (var c in text)
        {
            hash = Mix(hash ^ c);
        }

        return (int)(Mix(hash ^ (ulong)number) >> 33);
    }

    // The finaliser of SplitMix64.
    private static ulong Mix(ulong x)
    {
        x += 0x9E3779B97F4A7C15;
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }
}
