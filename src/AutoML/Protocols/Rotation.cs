using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>
/// La Rocca's cross-validation: a run of test windows moves through every recording, a window at a time. The shares are the paper's,
/// which had 45 frames: 10 to test and 35 to train where they may overlap, and 5 and 20 where they may not.
/// </summary>
internal static class Rotation
{
    public static TestSplit Split(WindowTable table, ExperimentSettings settings)
    {
        var recordings = table.Indices.GroupBy(row => table.Rows[row].Source).Select(own => own.ToArray()).ToList();
        if (recordings.Find(own => own.Any(row => table.Rows[row].Class != table.Rows[own[0]].Class)) is { } mixed)
        {
            throw new BadInputException(
                $"A rotating split needs one class in each recording, and {table.Rows[mixed[0]].Source.Name} has several. Try --split block.");
        }

        var shortest = recordings.MinBy(own => own.Length)!;
        var (count, disjoint) = (shortest.Length, settings.Split == SplitKind.Rotating);
        var (tested, trained) = disjoint ? (Share(5), Share(20)) : (Share(10), count - Share(10));

        // Disjoint test windows do not wrap round: a run at both ends of a recording would leave next to nothing to train on.
        var turns = Enumerable.Range(0, disjoint ? count - tested + 1 : count).Select(first => recordings.ConvertAll(own => Turn(own, first))).ToList();
        var fewest = turns.Min(turn => turn.Min(own => own.Training.Length));
        if (fewest < 2)
        {
            throw new BadInputException(
                $"{table.Rows[shortest[0]].Source.Name} is too short for a rotating split: some turns leave under two windows to train on. "
                + "Try a shorter --window or --gap.");
        }

        var most = turns.Max(turn => turn.Max(own => own.Training.Length));
        var training = disjoint
            ? $"{(fewest < most ? $"{fewest} to " : "")}{most} that share no sample with them. This cannot tell a class from the recording that it is in."
            : "all the others. This is optimistic, because neighbouring windows lie on both sides.";
        var reason = $"As asked: {turns.Count} turns through the first {count} windows of each recording, "
            + $"each testing {tested} in a row and training on {training}";
        var folds = turns.Select(Join).Select((sides, turn) => new TestFold(turn + 1, table, sides.Training, sides.Validation));
        return new TestSplit(settings.Split, reason, [.. folds]);

        int Share(int of45) => Math.Max(1, (int)Math.Round(count * of45 / 45.0));

        Fold Turn(int[] own, int first)
        {
            int[] round = [.. own[first..count], .. own[..first]];
            var test = round[..tested];
            return new Fold([.. round[tested..].Where(row => !disjoint || Array.TrueForAll(test, held => AreApart(table, row, held, settings)))
                .Take(trained)], test);
        }
    }

    /// <summary>
    /// Divides a turn's training rows for stages that make choices of their own: each recording's earlier windows train, and later ones that lie
    /// apart from them validate, as evenly as can be. Its rows count within <paramref name="rows"/>. Null where no recording can be divided so.
    /// </summary>
    public static Fold? Inner(WindowTable table, int[] rows, ExperimentSettings settings)
    {
        var recordings = Enumerable.Range(0, rows.Length).GroupBy(i => table.Rows[rows[i]].Source);
        var inner = Join([.. recordings.Select(own => Evenest([.. own]))]);
        return inner.Validation.Length == 0 ? null : inner;

        Fold Evenest(int[] own) => Enumerable.Range(0, own.Length).Reverse()
            .Select(last => new Fold(own[..(last + 1)], [.. own[(last + 1)..].Where(i => AreApart(table, rows[i], rows[own[last]], settings))]))
            .MaxBy(fold => fold.Training.Length * fold.Validation.Length)!;
    }

    private static bool AreApart(WindowTable table, int a, int b, ExperimentSettings settings) =>
        Math.Abs(table.Rows[a].Start - table.Rows[b].Start) >= table.Shape.Samples + (settings.GapSeconds * table.Shape.RateHz);

    private static Fold Join(IEnumerable<Fold> parts) =>
        new([.. parts.SelectMany(part => part.Training).Order()], [.. parts.SelectMany(part => part.Validation).Order()]);
}
