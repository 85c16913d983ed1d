using EegMl.Core;
using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>The folds within the training data on which trials are judged. They copy the shape of the test split as far as the data allow.</summary>
internal sealed record ValidationSplit(SplitKind Kind, IReadOnlyList<Fold> Folds)
{
    // Blocks are fifths, so that a fold trains on nearly as much as the final fit. The ends come first: they lie farthest from the rest.
    private static readonly int[] BlockOrder = [0, 4, 2, 1, 3];

    /// <summary>Whether the training data allowed only a weaker kind than the test split, so that marks of the recordings are rewarded too.</summary>
    public bool IsWeak { get; private init; }

    /// <summary>Whether the model will be judged on other sessions of people that it has learnt or enrolled.</summary>
    public bool MustLastAcrossSessions { get; private init; }

    public static ValidationSplit Of(WindowTable training, SplitKind testKind, ExperimentSettings settings, Func<RecordingEntry, bool>? named = null)
    {
        var split = named is not null ? Named(training, settings, named)
            : settings.Enroll is not null ? HeldOutPeople.Split(training, settings)
            : Drawn(training, testKind, settings);
        var usable = split.Folds.Where(fold => fold.Validation.Length > 0 && fold.Training.Select(row => training.Rows[row].Class).Distinct().Skip(1).Any())
            .ToList();
        usable.ForEach(fold => Duplicates.Check(training, fold, "validation"));
        if (usable.Count == 0)
        {
            throw new BadInputException(
                $"The {training.Count} training windows are too few to validate on. Try a shorter --window or --gap, or more recordings.");
        }

        return split with
        {
            Folds = usable,
            IsWeak = split.Kind > testKind,
            MustLastAcrossSessions = testKind == SplitKind.Session || (settings.Enroll is not null && HasSeveralSessions(training)),
        };
    }

    /// <summary>Divides the rows of a fit once more, for stages that make choices of their own. Its rows count within <paramref name="rows"/>.</summary>
    public static Fold? Inner(WindowTable table, int[] rows, SplitKind kind, ExperimentSettings settings) =>
        Drawn(table.Take(rows), kind, settings).Folds[0] is { Training.Length: > 1, Validation.Length: > 0 } fold ? fold : null;

    private static bool HasSeveralSessions(WindowTable table) =>
        table.Rows.Select(row => (row.Source.Subject, row.Source.Session)).Distinct().CountBy(unit => unit.Subject).Any(person => person.Value > 1);

    private static ValidationSplit Named(WindowTable training, ExperimentSettings settings, Func<RecordingEntry, bool> named)
    {
        var sides = training.Indices.ToLookup(row => named(training.Rows[row].Source.Entry));
        var fold = new Fold([.. sides[false]], [.. sides[true]]);
        return sides.Count == 2
            ? new ValidationSplit(TestSplit.KindOf(training, fold), [fold])
            : throw new BadInputException($"--validate {settings.Validate} must name some of the training recordings, but not all.");
    }

    private static ValidationSplit Drawn(WindowTable training, SplitKind kind, ExperimentSettings settings)
    {
        // Whoever has no session to spare validates on another recording, and whoever has none of those on a block of time.
        var partitions = new List<Partition>();
        for (int[] left = [.. training.Indices]; left.Length > 0; kind++)
        {
            var partition = Partition.Of(training, left, kind, settings);
            if (kind >= SplitKind.Block || (kind == SplitKind.Subject ? partition.IsPossible : partition.MostUnits > 1))
            {
                partitions.Add(partition);
                left = kind is SplitKind.Session or SplitKind.Recording ? partition.Undivided : [];
            }
        }

        var wanted = training.Count < 1500 ? 5 : 3;
        var main = partitions[0];
        var count = main.Kind >= SplitKind.Block ? wanted : Math.Min(wanted, main.MostUnits);
        var folds = Enumerable.Range(0, count).Select(fold => main.Around(partitions.SelectMany(partition =>
            partition.Kind >= SplitKind.Block ? partition.HeldOut(BlockOrder[fold], BlockOrder.Length) : partition.HeldOut(fold, count))));
        return new ValidationSplit(main.Kind, [.. folds]);
    }
}
