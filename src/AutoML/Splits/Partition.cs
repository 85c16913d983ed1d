using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>
/// Divides windows without parting a unit: a person, a session, a recording, a trial or a window. Units are grouped
/// into strata that hold the same classes, and each stratum gives its share to each fold, so that every class stays on
/// both sides.
/// </summary>
internal sealed class Partition
{
    private readonly WindowTable table;
    private readonly int gapSamples;

    private Partition(WindowTable table, SplitKind kind, List<int[][]> strata, double gapSeconds)
    {
        this.table = table;
        Kind = kind;
        Strata = strata;
        gapSamples = (int)Math.Ceiling(gapSeconds * table.Shape.RateHz);
    }

    public SplitKind Kind { get; }

    /// <summary>The units of each stratum, in order, each as its rows.</summary>
    public List<int[][]> Strata { get; }

    /// <summary>
    /// Whether the strata with a unit to spare hold at least half of the units and of the classes, and more than one
    /// class if there are more.
    /// </summary>
    public bool IsPossible
    {
        get
        {
            var divisible = Strata.FindAll(HasSpare);
            var covered = ClassesIn(divisible);
            var classes = ClassesIn(Strata);
            return 2 * divisible.Sum(units => units.Length) >= Strata.Sum(units => units.Length)
                && 2 * covered >= classes && covered >= Math.Min(2, classes);

            int ClassesIn(List<int[][]> strata) =>
                table.Take(strata.SelectMany(units => units).SelectMany(unit => unit)).Classes.Count;
        }
    }

    /// <summary>Whether it deals out trials of several windows, and not single windows.</summary>
    public bool DealsTrials => Kind.DividesRecordings() && Strata.Exists(units => units.Any(unit => unit.Length > 1));

    public int MostUnits => Strata.Max(units => units.Length);

    /// <summary>The rows of strata with a single unit, which can only be trained on.</summary>
    public int[] Undivided => [.. Strata.Where(units => units.Length == 1).SelectMany(units => units[0]).Order()];

    public static Partition Of(WindowTable table, IEnumerable<int> rows, SplitKind kind, ExperimentSettings settings)
    {
        var all = rows.ToArray();
        var withinPeople = kind is SplitKind.Session or SplitKind.Recording;
        var strata = Stratify(table, all, kind, settings, withinPeople);
        var byPerson = new Partition(table, kind, strata, settings.GapSeconds);
        if (byPerson.IsPossible || kind != SplitKind.Recording || settings.IsIdentity)
        {
            return byPerson;
        }

        return new Partition(table, kind, Stratify(table, all, kind, settings, byPerson: false), settings.GapSeconds);
    }

    /// <summary>The strictest kind that describes a division of whole recordings.</summary>
    public static SplitKind KindOf(WindowTable table, int[] side, int[] otherSide)
    {
        var these = side.Select(row => table.Rows[row].Source).Distinct().ToList();
        var those = otherSide.Select(row => table.Rows[row].Source).Distinct().ToList();
        return AreApart(source => source.Subject) ? SplitKind.Subject
            : AreApart(source => (source.Subject, source.Session)) ? SplitKind.Session
            : SplitKind.Recording;

        bool AreApart<T>(Func<Source, T> unit) => !those.Select(unit).Intersect(these.Select(unit)).Any();
    }

    /// <summary>
    /// The rows held out as part <paramref name="part"/> of <paramref name="parts"/>, counted from the end: part 0 is
    /// the latest.
    /// </summary>
    public IEnumerable<int> HeldOut(int part, int parts) => Strata.Where(HasSpare).SelectMany((units, stratum) =>
    {
        // Where strata have fewer units than there are parts, they take turns, so that no part but the first is
        // favoured.
        var share = Math.Min(parts, units.Length);
        var turn = part == 0 || share == parts ? part : 1 + ((part - 1 + stratum) % (parts - 1));
        return units.Where((_, unit) => (long)(units.Length - 1 - unit) * share / units.Length == turn)
            .SelectMany(unit => unit);
    });

    /// <summary>Trains on every other row of the table, less those within the gap of a held-out window.</summary>
    public Fold Around(IEnumerable<int> heldOut)
    {
        var held = heldOut.ToHashSet();
        var starts = held.Select(row => table.Rows[row]).GroupBy(row => row.Source, row => row.Start)
            .ToDictionary(own => own.Key, own => own.Order().ToArray());
        return new Fold(
            [.. table.Indices.Where(row => !held.Contains(row) && !IsNear(table.Rows[row]))], [.. held.Order()]);

        bool IsNear(WindowRow row)
        {
            if (Kind == SplitKind.Random || !starts.TryGetValue(row.Source, out var own))
            {
                return false;
            }

            var reach = table.Shape.Samples + gapSamples;
            var found = Array.BinarySearch(own, row.Start - reach + 1);
            var first = found < 0 ? ~found : found;
            return first < own.Length && own[first] < row.Start + reach;
        }
    }

    private static bool HasSpare(int[][] units) => units.Length > 1;

    private static List<int[][]> Stratify(
        WindowTable table, int[] rows, SplitKind kind, ExperimentSettings settings, bool byPerson)
    {
        var random = new Random(settings.Seed);
        Source SourceOf(int row) => table.Rows[row].Source;
        IEnumerable<IEnumerable<int>> units = kind switch
        {
            SplitKind.Subject => Shuffled(rows.GroupBy(row => SourceOf(row).Subject)),
            SplitKind.Session => rows.GroupBy(row => (SourceOf(row).Subject, SourceOf(row).Session))
                .OrderBy(unit => unit.Key.Session, Selection.NaturalOrder),
            SplitKind.Recording => rows.GroupBy(SourceOf),
            SplitKind.Block => WholeTrials.Of(table, rows),
            _ => Shuffled(WholeTrials.Of(table, rows)),
        };
        return [.. units.Select(unit => unit.ToArray()).GroupBy(Stratum).Select(stratum => stratum.ToArray())];

        (object? Owner, string Classes) Stratum(int[] unit) =>
        (
            kind == SplitKind.Block ? SourceOf(unit[0]) : byPerson ? SourceOf(unit[0]).Subject : null,
            kind == SplitKind.Subject && settings.IsIdentity
                ? ""
                : string.Join('\n', unit.Select(row => table.Rows[row].Class).Distinct().Order(StringComparer.Ordinal))
        );

        T[] Shuffled<T>(IEnumerable<T> items)
        {
            var array = items.ToArray();
            random.Shuffle(array);
            return array;
        }
    }
}
