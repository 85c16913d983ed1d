using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>
/// La Rocca's cross-validation: a run of test windows moves through every recording, a window at a time. The shares are
/// the paper's, which had 45 frames: 10 to test and 35 to train where they may overlap, and 5 and 20 where they may
/// not. Where windows belong to trials, whole trials take their place.
/// </summary>
internal static class Rotation
{
    public static TestSplit Split(WindowTable table, ExperimentSettings settings)
    {
        var recordings = table.Indices.GroupBy(row => table.Rows[row].Source).Select(own => own.ToArray()).ToList();
        if (recordings.Find(own => own.Any(row => table.Rows[row].Class != table.Rows[own[0]].Class)) is { } mixed)
        {
            throw new BadInputException(
                "A rotating split needs one class in each recording, "
                + $"and {table.Rows[mixed[0]].Source.Name} has several. Try --split block.");
        }

        var units = recordings.ConvertAll(own => WholeTrials.Of(table, own));
        var shortest = units.MinBy(own => own.Length)!;
        var count = shortest.Length;
        var noun = units.Exists(own => own.Any(unit => unit.Length > 1)) ? "trials" : "windows";
        var disjoint = settings.Split == SplitKind.Rotating;
        var (tested, trained) = disjoint ? (Share(5), Share(20)) : (Share(10), count - Share(10));

        // Disjoint test windows do not wrap round: a run at both ends of a recording would leave next to nothing to
        // train on.
        var turns = Enumerable.Range(0, disjoint ? count - tested + 1 : count)
            .Select(first => units.ConvertAll(own => Turn(own, first))).ToList();
        var fewest = turns.Min(turn => turn.Min(own => own.Training.Length));
        if (fewest < 2)
        {
            throw new BadInputException(
                $"{table.Rows[shortest[0][0]].Source.Name} is too short for a rotating split: "
                + $"some turns leave under two {noun} to train on. Try a shorter --window or --gap.");
        }

        var most = turns.Max(turn => turn.Max(own => own.Training.Length));
        var training = disjoint
            ? $"{(fewest < most ? $"{fewest} to " : "")}{most} that share no sample with them. "
                + "This cannot tell a class from the recording that it is in."
            : "all the others. This is optimistic, because neighbouring windows lie on both sides.";
        var reason = $"As asked: {turns.Count} turns through the first {count} {noun} of each recording, "
            + $"each testing {tested} in a row and training on {training}";
        var folds = turns.Select(turn => Join(turn.Select(own => new Fold(Rows(own.Training), Rows(own.Test)))))
            .Select((sides, turn) => new TestFold(turn + 1, table, sides.Training, sides.Validation));
        return new TestSplit(settings.Split, reason, [.. folds]);

        int Share(int of45) => Math.Max(1, (int)Math.Round(count * of45 / 45.0));

        (int[][] Training, int[][] Test) Turn(int[][] own, int first)
        {
            int[][] round = [.. own[first..count], .. own[..first]];
            var held = Rows(round[..tested]);
            var apart = round[tested..].Where(unit =>
                !disjoint || unit.All(row => held.All(other => AreApart(table, row, other, settings))));
            return ([.. apart.Take(trained)], round[..tested]);
        }
    }

    /// <summary>
    /// Divides a turn's training rows for stages that make choices of their own: each recording's earlier windows
    /// train, and later ones that lie apart from them validate, as evenly as can be. Its rows count within
    /// <paramref name="rows"/>. Null where no recording can be divided so.
    /// </summary>
    public static Fold? Inner(WindowTable table, int[] rows, ExperimentSettings settings)
    {
        var taken = table.Take(rows);
        var recordings = taken.Indices.GroupBy(row => taken.Rows[row].Source);
        var inner = Join([.. recordings.Select(own => Evenest(WholeTrials.Of(taken, own)))]);
        return inner.Validation.Length == 0 ? null : inner;

        Fold Evenest(int[][] units) => Enumerable.Range(1, units.Length).Reverse()
            .Select(trained => After(Rows(units[..trained]), units[trained..]))
            .MaxBy(fold => fold.Training.Length * fold.Validation.Length)!;

        Fold After(int[] training, int[][] later) =>
            new(training, [.. Rows(later).Where(row => AreApart(taken, row, training[^1], settings))]);
    }

    private static int[] Rows(int[][] units) => [.. units.SelectMany(unit => unit)];

    private static bool AreApart(WindowTable table, int a, int b, ExperimentSettings settings) =>
        Math.Abs(table.Rows[a].Start - table.Rows[b].Start)
        >= table.Shape.Samples + (settings.GapSeconds * table.Shape.RateHz);

    private static Fold Join(IEnumerable<Fold> parts) =>
        new([.. parts.SelectMany(part => part.Training).Order()],
            [.. parts.SelectMany(part => part.Validation).Order()]);
}
