using EegMl.Core;
using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>Finds a recording that is on both sides of a split, under the same name or another.</summary>
internal static class Duplicates
{
    public static void Check(WindowTable table, Fold fold, string side, string otherSide = "training")
    {
        var trained = fold.Training.Select(row => table.Rows[row].Source).ToHashSet();
        var held = fold.Validation.Select(row => table.Rows[row].Source).ToHashSet();
        var sources = table.Rows.Select(row => row.Source).Distinct().ToList();
        foreach (var (first, second) in RecordingSummary.Copies([.. sources.Select(source => source.Summary)]))
        {
            foreach (var (one, other) in new[] { (sources[first], sources[second]), (sources[second], sources[first]) })
            {
                if (trained.Contains(one) && held.Contains(other))
                {
                    throw new BadInputException($"{one.Entry.Name} ({otherSide}) and {other.Entry.Name} ({side}) hold the same signal, "
                        + "which would leak across the split. Remove one of them.");
                }
            }
        }
    }
}
