using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>Which windows are set aside for the test, and why.</summary>
internal sealed record TestSplit(SplitKind Kind, string Reason, IReadOnlyList<TestFold> Folds)
{
    private const int HoldOutParts = 5;

    /// <summary>The recordings that <c>--test</c> names.</summary>
    public static TestSplit Named(Corpus corpus, ExperimentSettings settings, Action<string> note)
    {
        var table = corpus.Windows;
        var isTest = Selection.Parse(settings.Test!, corpus.Dataset, "--test");
        var sides = table.Indices.ToLookup(row => isTest(table.Rows[row].Source.Entry));
        var fold = new TestFold(1, table, [.. sides[false]], [.. sides[true]]);
        if (sides.Count < 2)
        {
            var lacking = fold.Training.Length == 0 ? "train" : "test";
            throw new BadInputException(
                $"--test {settings.Test} leaves no windows of {corpus.Dataset.Path} to {lacking} on.");
        }

        var kind = Partition.KindOf(table, fold.Training, fold.Test);
        if (kind != SplitKind.Subject && !settings.IsIdentity)
        {
            note("The test people are also in training, so the score says nothing about new people.");
        }

        return new TestSplit(kind, $"--test {settings.Test} names the test set: {Describe(kind)}.", [fold]);
    }

    /// <summary>A split of the kind that was asked for, or else of the strictest that data and task allow.</summary>
    public static TestSplit Drawn(
        WindowTable table, ExperimentSettings settings, LearningTask task, Action<string> note)
    {
        var needsOtherPeople = settings.Split == SplitKind.Auto && PersonalTarget.Holds(table, settings);
        var kinds = needsOtherPeople ? [SplitKind.Subject]
            : settings.Split == SplitKind.Auto ? task.TestKinds
            : [settings.Split];
        var passedOver = new List<string>();
        foreach (var kind in kinds)
        {
            var partition = Partition.Of(table, table.Indices, kind, settings);
            if (needsOtherPeople && !partition.IsPossible)
            {
                throw PersonalTarget.Refusal(table, settings);
            }

            if ((task.ObjectionTo(kind) ?? Obstacle(partition, settings.Folds)) is { } obstacle)
            {
                passedOver.Add($"--split {StageText.Key(kind.ToString())} {obstacle}.");
                continue;
            }

            var whole = partition.Undivided.Select(row => table.Rows[row].Source.Name).Distinct().ToList();
            if (whole.Count > 0 && !kind.DividesRecordings())
            {
                note($"Only trained on, having nothing like them to be tested against: {Spelling.List(whole)}.");
            }

            var why = settings.Split == SplitKind.Auto ? "The strictest split that these data allow" : "As asked";
            string[] trials = partition.DealsTrials ? ["Each trial's windows stay on one side."] : [];
            var reason = string.Join(' ', [$"{why}: {Describe(kind)}.", .. trials, .. passedOver.TakeLast(1)]);
            return new TestSplit(kind, reason, FoldsOf(table, partition, settings.Folds));
        }

        throw new BadInputException(passedOver[^1] + kinds[^1] switch
        {
            _ when needsOtherPeople => " Try fewer --folds.",
            SplitKind.Subject => " Try --split session.",
            SplitKind.Session => " Try --split recording.",
            SplitKind.Recording => " Try --split block.",
            _ when table.Rows.Any(row => row.Trial is not null) => " A trial is never parted: add more recordings.",
            _ => " Try a shorter --window.",
        });
    }

    private static TestFold[] FoldsOf(WindowTable table, Partition partition, int count) =>
    [
        .. Enumerable.Range(0, count)
            .Select(part => partition.Around(partition.HeldOut(part, count > 1 ? count : HoldOutParts)))
            .Select((sides, part) => new TestFold(part + 1, table, sides.Training, sides.Validation)),
    ];

    private static string? Obstacle(Partition partition, int folds) => partition.Kind switch
    {
        _ when partition.IsPossible => partition.MostUnits >= folds
            ? null
            : $"can make {partition.MostUnits} folds of these data, and --folds asks for {folds}",
        SplitKind.Subject => "needs two people for each class, and these data have one",
        SplitKind.Session => "needs two sessions for each person, and these data have one",
        SplitKind.Recording => "needs two recordings for each class, and these data have one",
        _ when partition.DealsTrials => "needs two trials of a class in each recording, and these data have one",
        _ => "needs two windows of a class in each recording, and these data have one",
    };

    private static string Describe(SplitKind kind) => kind switch
    {
        SplitKind.Subject => "people who were never trained on",
        SplitKind.Session => "other sessions of the same people",
        SplitKind.Recording => "other recordings, which may be from the same sitting",
        SplitKind.Block =>
            "another stretch of each recording, after a gap. This cannot tell a class from the recording that it is in",
        _ => "windows dealt at random. This is optimistic, because neighbouring windows lie on both sides",
    };
}
