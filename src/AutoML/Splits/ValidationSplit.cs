using EegMl.Core;
using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>
/// The folds within the training data on which trials are judged. They copy the shape of the test split as far as the
/// data allow.
/// </summary>
internal sealed record ValidationSplit(SplitKind Kind, IReadOnlyList<Fold> Folds)
{
    // With this many windows, three folds judge as well as five.
    private const int ManyWindows = 1500;

    // Blocks are fifths, so that a fold trains on nearly as much as the final fit. The ends come first: they lie
    // farthest from the rest.
    private static readonly int[] BlockOrder = [0, 4, 2, 1, 3];

    /// <summary>
    /// Whether the training data allowed only a weaker kind than the test split. Validation then also rewards
    /// artefacts of one recording, such as a noisy electrode.
    /// </summary>
    public bool IsWeak { get; private init; }

    /// <summary>The windows that are validated, summed over the folds.</summary>
    public int Windows => Folds.Sum(fold => fold.Validation.Length);

    /// <summary>One fold, in which the recordings that the user has named validate.</summary>
    public static ValidationSplit Named(WindowTable training, string selection, Func<RecordingEntry, bool> validates)
    {
        var sides = training.Indices.ToLookup(row => validates(training.Rows[row].Source.Entry));
        var fold = new Fold([.. sides[false]], [.. sides[true]]);
        return sides.Count == 2
            ? new ValidationSplit(Partition.KindOf(training, fold.Training, fold.Validation), [fold])
            : throw new BadInputException(
                $"--validate {selection} must name some of the training recordings, but not all.");
    }

    /// <summary>
    /// Folds of this kind. Whoever has no session to spare validates on another recording, and whoever has none of
    /// those on a block of time.
    /// </summary>
    public static ValidationSplit Drawn(WindowTable training, SplitKind strictest, ExperimentSettings settings)
    {
        var partitions = new List<Partition>();
        int[] left = [.. training.Indices];
        foreach (var kind in strictest.AndWeaker().TakeWhile(_ => left.Length > 0))
        {
            var partition = Partition.Of(training, left, kind, settings);
            if (kind.DividesRecordings()
                || (kind == SplitKind.Subject ? partition.IsPossible : partition.MostUnits > 1))
            {
                partitions.Add(partition);
                left = kind is SplitKind.Session or SplitKind.Recording ? partition.Undivided : [];
            }
        }

        var wanted = training.Count < ManyWindows ? 5 : 3;
        var main = partitions[0];
        var count = main.Kind.DividesRecordings() ? wanted : Math.Min(wanted, main.MostUnits);
        return new ValidationSplit(main.Kind, [.. Enumerable.Range(0, count).Select(FoldNumber)]);

        Fold FoldNumber(int fold) => main.Around(partitions.SelectMany(partition => partition.Kind.DividesRecordings()
            ? partition.HeldOut(BlockOrder[fold], BlockOrder.Length)
            : partition.HeldOut(fold, count)));
    }

    /// <summary>
    /// Divides the rows of a fit once more, for stages that make choices of their own. The fold's rows count within
    /// <paramref name="rows"/>.
    /// </summary>
    public static Fold? Inner(WindowTable table, int[] rows, SplitKind kind, ExperimentSettings settings) =>
        Drawn(table.Take(rows), kind, settings).Folds[0] is { Training.Length: > 1, Validation.Length: > 0 } fold
            ? fold
            : null;

    /// <summary>
    /// Without the folds that cannot be fitted or judged. Refuses a split that leaks, or has none left.
    /// </summary>
    public ValidationSplit Checked(WindowTable training, SplitKind testKind)
    {
        var usable = Folds.Where(fold => fold.Validation.Length > 0 && training.Take(fold.Training).Classes.Count > 1)
            .ToList();
        usable.ForEach(
            fold => Duplicates.Check(training, ("training", fold.Training), ("validation", fold.Validation)));
        return usable.Count > 0
            ? this with { Folds = usable, IsWeak = Kind.IsWeakerThan(testKind) }
            : throw new BadInputException($"The {training.Count} training windows are too few to validate on. "
                + (training.Rows.Any(row => row.Trial is not null)
                    ? "A trial is never parted, so each class needs several. Try a shorter --gap, or more recordings."
                    : "Try a shorter --window or --gap, or more recordings."));
    }
}
