using EegMl.Core;

namespace EegMl.AutoML.Tests;

public sealed class SplitTests
{
    [Theory]
    [InlineData(3, 2, "subject", SplitKind.Session, SplitKind.Session)]
    [InlineData(2, 2, "subject", SplitKind.Session, SplitKind.Recording)]
    [InlineData(1, 2, "subject", SplitKind.Recording, SplitKind.Block)]
    [InlineData(1, 1, "subject", SplitKind.Block, SplitKind.Block)]
    [InlineData(1, 2, "state", SplitKind.Subject, SplitKind.Subject)]
    [InlineData(1, 1, "event", SplitKind.Subject, SplitKind.Subject)]
    public void Auto_takes_the_strictest_split_and_validation_copies_it_where_it_can(
        int sessions, int runs, string target, SplitKind test, SplitKind validation)
    {
        using var study = new Simulated(5, sessions, runs, seconds: 40, channels: 2);
        using var plan = Simulated.Plan(study.Settings with { Target = target });
        var fitter = plan.Fitter(0);

        Assert.Equal((test, validation), (plan.Protocol.Split.Kind, fitter.Validation.Kind));
        AssertApart(plan.Protocol.Split.Folds[0], test);
        Assert.All(fitter.Validation.Folds, fold => AssertApart(fitter.Training, fold, validation));
        Assert.Empty(fitter.Training.Rows.Intersect(plan.Protocol.Split.Folds[0].TestWindows.Rows));
    }

    [Theory]
    [InlineData(SplitKind.Session, 3)]
    [InlineData(SplitKind.Recording, 4)]
    [InlineData(SplitKind.Block, 4)]
    [InlineData(SplitKind.Random, 7)]
    public void Folds_test_each_window_once(SplitKind kind, int folds)
    {
        using var study = new Simulated(3, 3, 2, channels: 2);
        using var plan = Simulated.Plan(study.Settings with { Split = kind, Folds = folds, StepSeconds = 0.5 });

        Assert.Equal(plan.Corpus.Windows.Indices, plan.Protocol.Split.Folds.SelectMany(fold => fold.Test).Order());
        Assert.All(plan.Protocol.Split.Folds, fold => AssertApart(fold, kind));
    }

    [Fact]
    public void A_person_with_one_training_session_validates_on_another_recording()
    {
        using var study = new Simulated(3, 3, 2, channels: 2);
        var data = study.Rewrite(rows => rows.RemoveAll(row => (row["subject"], row["session"]) == ("S02", "2")));
        using var plan = Simulated.Plan(study.Settings with { Data = data, Test = "session=3" });
        var fitter = plan.Fitter(0);

        Assert.Equal(SplitKind.Session, fitter.Validation.Kind);
        Assert.All(fitter.Validation.Folds, fold =>
        {
            AssertApart(fitter.Training, fold, SplitKind.Recording);
            Assert.Equal(3, fitter.Training.Take(fold.Validation).Classes.Count);
        });
    }

    [Theory]
    [InlineData(SplitKind.Session, 1, "needs two sessions for each person")]
    [InlineData(SplitKind.Subject, 1, "--enroll")]
    [InlineData(SplitKind.Recording, 3, "can make 2 folds")]
    public void A_split_that_the_data_cannot_give_says_why(SplitKind kind, int folds, string words)
    {
        using var study = new Simulated(3, 1, 2, channels: 2);

        var error = Assert.Throws<BadInputException>(() => Simulated.Plan(study.Settings with { Split = kind, Folds = folds }));

        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("subject=S02..S03", "S02 S03")]
    [InlineData("Subject = s01, S04", "S01 S04")]
    [InlineData("subject!=S01; subject=S01..S02", "S02")]
    public void Recordings_are_chosen_by_lists_ranges_and_exclusions(string where, string expected)
    {
        using var study = new Simulated(channels: 2);
        using var plan = new Corpus(study.Settings with { Where = where }, _ => { });

        Assert.Equal(expected, string.Join(' ', plan.Windows.Classes));
    }

    [Theory]
    [InlineData(1, SplitKind.Session, SplitKind.Session)]
    [InlineData(2, SplitKind.Auto, SplitKind.Subject)]
    public void A_rare_class_is_on_both_sides_of_the_test_and_of_validation(int patients, SplitKind asked, SplitKind kind)
    {
        using var study = new Simulated(8, 2, channels: 2);
        var data = study.Rewrite(rows => rows.Index().ToList().ForEach(row => row.Item["group"] = row.Index < 2 * patients ? "patient" : "control"));
        using var plan = Simulated.Plan(study.Settings with { Data = data, Target = "group", Split = asked });
        var fitter = plan.Fitter(0);

        Assert.Equal((kind, 2), (plan.Protocol.Split.Kind, plan.Protocol.Split.Folds[0].TestWindows.Classes.Count));
        Assert.All(fitter.Validation.Folds, fold => Assert.Equal(2, fitter.Training.Take(fold.Validation).Classes.Count));
    }

    [Fact]
    public void A_few_people_who_lack_a_class_do_not_spoil_the_split_by_people()
    {
        using var study = new Simulated(8, 1, 2, channels: 2);
        var data = study.Rewrite(rows => rows.RemoveAll(row => (row["subject"], row["run"]) is ("S01", "1") or ("S02", "2")));
        using var plan = Simulated.Plan(study.Settings with { Data = data, Target = "state" });

        Assert.Equal(SplitKind.Subject, plan.Protocol.Split.Kind);
    }

    [Fact]
    public void Session_ten_comes_after_session_nine() => Assert.Equal(["s2", "s9", "s10"], new[] { "s10", "s2", "s9" }.Order(Selection.NaturalOrder));

    [Fact]
    public void A_label_with_a_comma_in_it_can_be_chosen()
    {
        using var study = new Simulated(channels: 2);
        var data = study.Rewrite(rows => rows.ForEach(row => row["site"] = row["subject"] == "S02" ? "Rome, Italy" : "Rome"));

        using var corpus = new Corpus(study.Settings with { Data = data, Where = "site=Rome, Italy" }, _ => { });

        Assert.Equal(["S02"], corpus.Windows.Classes);
    }

    private static void AssertApart(TestFold fold, SplitKind kind) =>
        AssertApart(fold.Table, new Fold(fold.Training, fold.Test), kind);

    private static void AssertApart(WindowTable table, Fold fold, SplitKind kind)
    {
        var (training, held) = (table.Take(fold.Training), table.Take(fold.Validation));
        Func<WindowRow, object> unit = kind switch
        {
            SplitKind.Subject => row => row.Source.Subject,
            SplitKind.Session => row => (row.Source.Subject, row.Source.Session),
            SplitKind.Recording => row => row.Source,
            _ => row => row,
        };
        Assert.NotEmpty(held.Rows);
        Assert.Empty(training.Rows.Select(unit).Intersect(held.Rows.Select(unit)));
        Assert.Equal(table.Classes, training.Classes);
        if (kind == SplitKind.Block)
        {
            var nearest = training.Rows.Join(held.Rows, row => row.Source, row => row.Source, (a, b) => Math.Abs(a.Start - b.Start)).Min();
            Assert.Equal(2, (nearest - table.Shape.Samples) / table.Shape.RateHz);
        }
    }
}
