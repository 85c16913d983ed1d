using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>Which windows are set aside for the test, and why. In each fold, the validation rows are the test set.</summary>
internal sealed record TestSplit(SplitKind Kind, string Reason, IReadOnlyList<Fold> Folds)
{
    private const int HoldOutParts = 5;

    public static TestSplit Of(Corpus corpus, ExperimentSettings settings, Action<string> note)
    {
        var split = Rotation.Includes(settings.Split) ? Rotation.Split(corpus.Windows, settings)
            : settings.Test is null ? Drawn(corpus.Windows, settings, note) : Named(corpus, settings, note);
        foreach (var fold in split.Folds)
        {
            Duplicates.Check(corpus.Windows, fold, "test");
            if (settings.Enroll is null)
            {
                CheckClasses(corpus.Windows, fold, settings, note);
            }
        }

        return split;
    }

    /// <summary>The strictest kind that describes a division of whole recordings.</summary>
    public static SplitKind KindOf(WindowTable table, Fold fold)
    {
        var trained = fold.Training.Select(row => table.Rows[row].Source).Distinct().ToList();
        var held = fold.Validation.Select(row => table.Rows[row].Source).Distinct().ToList();
        return AreApart(source => source.Subject) ? SplitKind.Subject
            : AreApart(source => (source.Subject, source.Session)) ? SplitKind.Session
            : SplitKind.Recording;

        bool AreApart<T>(Func<Source, T> unit) => !held.Select(unit).Intersect(trained.Select(unit)).Any();
    }

    private static TestSplit Named(Corpus corpus, ExperimentSettings settings, Action<string> note)
    {
        var table = corpus.Windows;
        var isTest = Selection.Parse(settings.Test!, corpus.Dataset, "--test");
        var sides = table.Indices.ToLookup(row => isTest(table.Rows[row].Source.Entry));
        var fold = new Fold([.. sides[false]], [.. sides[true]]);
        if (fold.Training.Length == 0 || fold.Validation.Length == 0)
        {
            throw new BadInputException(
                $"--test {settings.Test} leaves no windows of {corpus.Dataset.Path} to {(fold.Training.Length == 0 ? "train" : "test")} on.");
        }

        var kind = KindOf(table, fold);
        if (kind != SplitKind.Subject && !settings.IsIdentity)
        {
            note("The test people are also in training, so the score says nothing about new people.");
        }

        return new TestSplit(kind, $"--test {settings.Test} names the test set: {Describe(kind)}.", [fold]);
    }

    private static TestSplit Drawn(WindowTable table, ExperimentSettings settings, Action<string> note)
    {
        SplitKind[] kinds = settings.Split != SplitKind.Auto ? [settings.Split]
            : settings.Enroll is not null ? [SplitKind.Subject]
            : [SplitKind.Subject, SplitKind.Session, SplitKind.Recording, SplitKind.Block];
        var passedOver = new List<string>();
        foreach (var kind in kinds)
        {
            var partition = Partition.Of(table, table.Indices, kind, settings);
            if (Obstacle(partition, settings) is { } obstacle)
            {
                passedOver.Add($"--split {StageText.Key(kind.ToString())} {obstacle}.");
                continue;
            }

            if (partition.Undivided.Select(row => table.Rows[row].Source.Name).Distinct().ToList() is { Count: > 0 } whole && kind < SplitKind.Block)
            {
                note($"Only trained on, having nothing like them to be tested against: {Spelling.List(whole)}.");
            }

            var parts = settings.Folds > 1 ? settings.Folds : HoldOutParts;
            var why = settings.Split == SplitKind.Auto ? "The strictest split that these data allow" : "As asked";
            Fold[] folds = [.. Enumerable.Range(0, settings.Folds).Select(part => partition.Around(partition.HeldOut(part, parts)))];
            return new TestSplit(kind, string.Join(' ', [$"{why}: {Describe(kind)}.", .. passedOver.TakeLast(1)]), folds);
        }

        throw new BadInputException(passedOver[^1] + kinds[^1] switch
        {
            SplitKind.Subject => " Try --split session.",
            SplitKind.Session => " Try --split recording.",
            SplitKind.Recording => " Try --split block.",
            _ => " Try a shorter --window.",
        });
    }

    private static string? Obstacle(Partition partition, ExperimentSettings settings) => partition.Kind switch
    {
        SplitKind.Subject when settings is { IsIdentity: true, Enroll: null } =>
            "cannot identify people who were never trained on, unless --enroll enrols them",
        _ when partition.IsPossible => partition.MostUnits >= settings.Folds
            ? null
            : $"can make {partition.MostUnits} folds of these data, and --folds asks for {settings.Folds}",
        SplitKind.Subject => "needs two people for each class, and these data have one",
        SplitKind.Session => "needs two sessions for each person, and these data have one",
        SplitKind.Recording => "needs two recordings for each class, and these data have one",
        _ => "needs two windows of a class in each recording, and these data have one",
    };

    private static string Describe(SplitKind kind) => kind switch
    {
        SplitKind.Subject => "people who were never trained on",
        SplitKind.Session => "other sessions of the same people",
        SplitKind.Recording => "other recordings, which may be from the same sitting",
        SplitKind.Block => "another stretch of each recording, after a gap. This cannot tell a class from the recording that it is in",
        _ => "windows dealt at random. This is optimistic, because neighbouring windows lie on both sides",
    };

    private static void CheckClasses(WindowTable table, Fold fold, ExperimentSettings settings, Action<string> note)
    {
        var trained = table.Take(fold.Training).Classes;
        var tested = table.Take(fold.Validation).Classes;
        if (trained.Count < 2)
        {
            throw new BadInputException(trained.Count == 0
                ? "No windows are left to train on after the test set and its gap. Try a shorter --window or --gap."
                : $"The training data have one class only ({settings.Target}={trained[0]}), so there is nothing to tell apart. "
                    + "Try another --target or --test.");
        }

        var unknown = tested.Except(trained).ToList();
        if (unknown.Count == tested.Count)
        {
            throw new BadInputException($"No {settings.Target} of the test set ({Spelling.List(unknown)}) is in the training data."
                + (settings.IsIdentity ? " To verify new people, add --enroll." : " Try another --test."));
        }

        if (tested.Count == 1)
        {
            note($"The test set has one class only ({settings.Target}={tested[0]}), so always guessing it would score perfectly.");
        }

        if (unknown.Count > 0)
        {
            note($"In the test set but never trained on, so always counted as wrong: {Spelling.List(unknown)}.");
        }
    }
}
