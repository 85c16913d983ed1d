using EegMl.Core;

namespace EegMl.Signals;

/// <summary>Shortens the warnings of many recordings, so that what holds for many is said once.</summary>
internal static class Remarks
{
    // Two lines are read as quickly as one that sums them up.
    private const int LeastToGather = 3;
    private const int MostNamed = 2;

    /// <summary>
    /// The warnings in their order. Those that differ only in their figures and names become one line: the first in
    /// full, and how many recordings have such a warning.
    /// </summary>
    /// <param name="recordings">The name with which each recording's warnings begin, and those warnings.</param>
    public static IEnumerable<string> Gather(IEnumerable<(string Name, IReadOnlyList<string> Warnings)> recordings)
    {
        var all = recordings.SelectMany(recording => recording.Warnings.Select(text => (recording.Name, Text: text)));
        foreach (var alike in all.DistinctBy(remark => remark.Text)
            .GroupBy(remark => Wording(remark.Name, remark.Text)))
        {
            var names = alike.Select(remark => remark.Name).Distinct().ToList();
            var lines = alike.Select(remark => remark.Text);
            if (names.Count >= LeastToGather)
            {
                var others = Spelling.List(names.Skip(1), MostNamed);
                lines = [$"In {names.Count} recordings: {lines.First()} Likewise {others}."];
            }

            foreach (var line in lines)
            {
                yield return line;
            }
        }
    }

    /// <summary>The plain words up to the colon, without figures, channels, file names and plural endings.</summary>
    private static string Wording(string name, string warning)
    {
        var predicate = warning.StartsWith(name, StringComparison.Ordinal) ? warning[name.Length..] : warning;
        var words = predicate.TrimStart(':').Split(": ")[0].Split(' ').Select(word => word.TrimEnd(',', '.', 's'));
        return string.Join(' ', words.Where(word => word is not ("" or "and" or "more") && word.All(char.IsLower)));
    }
}
