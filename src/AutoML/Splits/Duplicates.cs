using EegMl.Core;
using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>Finds a recording that is on both sides of a split, under the same name or another.</summary>
internal static class Duplicates
{
    public static void Check(WindowTable table, (string Name, int[] Rows) side, (string Name, int[] Rows) otherSide)
    {
        var these = side.Rows.Select(row => table.Rows[row].Source).ToHashSet();
        var those = otherSide.Rows.Select(row => table.Rows[row].Source).ToHashSet();
        var sources = table.Rows.Select(row => row.Source).Distinct().ToList();
        foreach (var (first, second) in RecordingSummary.Copies([.. sources.Select(source => source.Summary)]))
        {
            Refuse(sources[first], sources[second]);
            Refuse(sources[second], sources[first]);
        }

        void Refuse(Source one, Source other)
        {
            if (these.Contains(one) && those.Contains(other))
            {
                throw new BadInputException($"{one.Entry.Name} ({side.Name}) and {other.Entry.Name} ({otherSide.Name}) "
                    + "hold the same signal, which would leak across the split. Remove one of them.");
            }
        }
    }
}
