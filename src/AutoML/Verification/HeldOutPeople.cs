using EegMl.Core;
using EegMl.Signals;

namespace EegMl.AutoML;

/// <summary>Validation on people whom the fit never saw, each enrolled from some of their windows and probed with the others.</summary>
internal static class HeldOutPeople
{
    private const int Parts = 4;

    /// <summary>Each fold holds out about a quarter of the people, and at least two.</summary>
    public static ValidationSplit Split(WindowTable training, ExperimentSettings settings)
    {
        string[] people = [.. training.Classes];
        if (people.Length < 4)
        {
            throw new BadInputException(
                $"--enroll needs at least 4 people to train on, 2 to fit and 2 to validate, and there are {people.Length}. Without --enroll, the model can still enrol people.");
        }

        new Random(settings.Seed).Shuffle(people);
        var count = Math.Min(Parts, people.Length / 2);
        var parts = people.Index().ToDictionary(person => person.Item, person => person.Index % count);
        return new ValidationSplit(SplitKind.Subject, [.. Enumerable.Range(0, count).Select(part =>
        {
            var sides = training.Indices.ToLookup(row => parts[training.Rows[row].Class] == part);
            return new Fold([.. sides[false]], [.. sides[true]]);
        })]);
    }

    /// <summary>
    /// Copies the test's shape where two people have it: those recordings enrol, and the others probe.
    /// Otherwise each person is enrolled from their first session, or else their first recording, or else the first half of their only one.
    /// </summary>
    public static IReadOnlyList<Lineup> Lineups(WindowTable table, int[] rows, Func<RecordingEntry, bool>? enrols, ExperimentSettings settings)
    {
        var people = rows.GroupBy(row => table.Rows[row].Class).Select(person => person.ToArray()).ToList();
        var divided = people.Select(own => Divide(own, row => enrols?.Invoke(SourceOf(row).Entry) ?? true)).OfType<Fold>().ToList();
        if (divided.Count < 2)
        {
            divided = [.. people.Select(own =>
                Divide(own, row => SourceOf(row).Session == SourceOf(own[0]).Session) ?? Divide(own, row => SourceOf(row) == SourceOf(own[0])) ?? Halves(own))];
        }

        var sides = new Fold([.. divided.SelectMany(person => person.Training)], [.. divided.SelectMany(person => person.Validation)]);
        return Lineup.Of(table, sides, settings.PerEvent);

        Source SourceOf(int row) => table.Rows[row].Source;

        Fold Halves(int[] own)
        {
            var first = own[..Math.Max(1, own.Length / 2)];
            var clear = table.Rows[first[^1]].Start + table.Shape.Samples + (settings.GapSeconds * table.Shape.RateHz);
            return new Fold(first, [.. own.Where(row => table.Rows[row].Start >= clear)]);
        }
    }

    private static Fold? Divide(int[] rows, Func<int, bool> enrols) => rows.ToLookup(enrols) is { Count: 2 } sides
        ? new Fold([.. sides[true]], [.. sides[false]])
        : null;
}
