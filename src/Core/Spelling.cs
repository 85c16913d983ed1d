namespace EegMl.Core;

/// <summary>Help with names that users mistype.</summary>
internal static class Spelling
{
    /// <summary>"Did you mean x?" where a known name is near, otherwise the known names.</summary>
    public static string Hint(string typed, IEnumerable<string> known)
    {
        var names = known.ToList();
        return Nearest(typed, names) is { } nearest ? $"Did you mean {nearest}?"
            : names.Count == 0 ? "There are none to choose from."
            : $"Choose from {List(names, 24)}.";
    }

    /// <summary>The known name that is fewest slips away. Null where over a third of the letters differ.</summary>
    public static string? Nearest(string typed, IEnumerable<string> known) =>
        known.Where(name => Distance(typed, name) <= Math.Max(1, (typed.Length + 1) / 3))
            .MinBy(name => Distance(typed, name));

    /// <summary>The first few items with commas, and how many more there are.</summary>
    public static string List(IEnumerable<string> items, int most = 6)
    {
        var all = items.ToList();
        return string.Join(", ", all.Take(most)) + (all.Count > most ? $" and {all.Count - most} more" : "");
    }

    /// <summary>Whether two names differ only in case, hyphens and underscores.</summary>
    public static bool Same(string a, string b) => Bare(a).Equals(Bare(b), StringComparison.OrdinalIgnoreCase);

    private static string Bare(string name) => string.Concat(name.Trim().Where(c => c is not ('-' or '_')));

    /// <summary>Letters added, dropped, replaced or swapped: the optimal string alignment distance.</summary>
    private static int Distance(string typed, string name)
    {
        var a = typed.ToUpperInvariant();
        var b = name.ToUpperInvariant();
        var slips = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    slips[i, j] = i + j;
                    continue;
                }

                var replaced = slips[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                slips[i, j] = Math.Min(replaced, Math.Min(slips[i - 1, j], slips[i, j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    slips[i, j] = Math.Min(slips[i, j], slips[i - 2, j - 2] + 1);
                }
            }
        }

        return slips[a.Length, b.Length];
    }
}
