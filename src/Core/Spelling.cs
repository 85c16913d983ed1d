namespace EegMl.Core;

/// <summary>Help with names that users mistype.</summary>
internal static class Spelling
{
    /// <summary>"Did you mean x?" where a known name is near, otherwise the known names.</summary>
    public static string Hint(string typed, IEnumerable<string> known)
    {
        var names = known.ToList();
        var nearest = names.MinBy(name => Distance(typed, name));
        return nearest is not null && Distance(typed, nearest) <= Math.Max(1, (typed.Length + 1) / 3) ? $"Did you mean {nearest}?"
            : names.Count == 0 ? "There are none to choose from."
            : $"Choose from {List(names, 24)}.";
    }

    /// <summary>The first few items with commas, and how many more there are.</summary>
    public static string List(IEnumerable<string> items, int most = 6)
    {
        var all = items.ToList();
        return string.Join(", ", all.Take(most)) + (all.Count > most ? $" and {all.Count - most} more" : "");
    }

    /// <summary>Whether two names differ only in case, hyphens and underscores.</summary>
    public static bool Same(string a, string b) => Bare(a).Equals(Bare(b), StringComparison.OrdinalIgnoreCase);

    private static string Bare(string name) => string.Concat(name.Trim().Where(c => c is not ('-' or '_')));

    private static int Distance(string a, string b)
    {
        (a, b) = (a.ToUpperInvariant(), b.ToUpperInvariant());
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        for (var i = 1; i <= a.Length; i++)
        {
            var diagonal = row[0]++;
            for (var j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (row[j], Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (a[i - 1] == b[j - 1] ? 0 : 1)));
            }
        }

        return row[^1];
    }
}
