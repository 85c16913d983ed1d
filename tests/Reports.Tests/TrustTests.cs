using EegMl.AutoML;

namespace EegMl.Reports.Tests;

public class TrustTests(HostileRun run)
{
    private RunResult Sound => run.Result with
    {
        Data = run.Result.Data with { Simulated = false },
        Test = run.Result.Test with { BalancedAccuracy = 0.85, Interval = new(0.8, 0.9, "people", 40), People = [] },
        Reliance = null,
    };

    [Theory]
    [InlineData(0.8, 0.9, 40, "Yes.")]
    [InlineData(0.5, 0.9, 40, "Yes, within these limits.")]
    [InlineData(1, 1, 40, "Yes, within these limits.")]
    [InlineData(0.8, 0.9, 4, "Only roughly: the test set is small.")]
    [InlineData(0.2, 0.5, 40, "No: it may be guessing.")]
    public void The_interval_decides_the_verdict(double low, double high, int people, string verdict) =>
        AssertVerdict(verdict, Sound with { Test = Sound.Test with { Interval = new(low, high, "people", people) } });

    [Theory]
    [InlineData(SplitKind.Block, false, "Only within these recordings.")]
    [InlineData(SplitKind.Rotating, false, "Only within these recordings.")]
    [InlineData(SplitKind.RotatingOverlapped, true, "No: the split flatters it.")]
    [InlineData(SplitKind.Random, true, "No: the split flatters it.")]
    public void A_weak_split_decides_the_verdict(SplitKind kind, bool optimistic, string verdict)
    {
        var result = Sound with { Split = Sound.Split with { Kind = kind, Optimistic = optimistic } };
        AssertVerdict(verdict, result);
        Assert.Equal(kind == SplitKind.Random, TrustPanel.Of(result.Trust).ToString().Contains("dealt at random", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("channels", 0.82, "No: the class can be told as well from the files' channels.")]
    [InlineData("date", 0.95, "No: the class can be told as well from the recording date.")]
    [InlineData("rate", 0.65, "Yes, within these limits.")]
    [InlineData("run", 1, "Yes, within these limits.")]
    public void Only_a_difference_in_set_up_that_matches_the_model_gets_a_no(string name, double score, string verdict)
    {
        var trust = (Sound with { Confounds = [new() { Name = name, BalancedAccuracy = score }] }).Trust;

        Assert.Equal(verdict, trust.Verdict);
        Assert.StartsWith("The class can be guessed from", trust.Checks[0].Text);
    }

    [Theory]
    [InlineData(0.9, TrustAnswer.Limited)]
    [InlineData(0.3, TrustAnswer.No)]
    public void Among_three_people_it_is_not_guessing_if_two_are_recognised(double second, TrustAnswer answer)
    {
        GroupScore[] people = [new("a", 50, 0.95), new("b", 50, second), new("c", 50, 0.1)];
        var test = Sound.Test with { Chance = 1 / 3.0, Interval = new(0.1, 0.95, "people", 3), People = people };

        Assert.Equal(answer, (Sound with { Test = test }).Trust.Answer);
    }

    [Theory]
    [InlineData(0.6, TrustAnswer.Yes)]
    [InlineData(0.45, TrustAnswer.No)]
    public void A_search_for_auc_is_judged_and_headed_by_its_auc(double low, TrustAnswer answer)
    {
        var test = Sound.Test with { Auc = 0.7, AucInterval = new(low, 0.8, "people", 40), Interval = new(0.1, 0.9, "people", 40) };
        var result = Sound with { Metric = SearchMetric.Auc, Test = test };

        Assert.Equal(answer, result.Trust.Answer);
        Assert.Contains("with an AUC of 0.700</h1>", RunAnswer.Of(result, []).ToString());
    }

    [Fact]
    public void A_run_from_before_the_audits_says_that_confounds_were_not_looked_for() =>
        Assert.Contains((Sound with { Confounds = null }).Trust.Checks, check => check.Text.Contains("did not look for confounds"));

    [Fact]
    public void A_study_names_the_cells_that_get_a_no()
    {
        var guessing = Sound with { Test = Sound.Test with { Interval = new(0.2, 0.5, "people", 40) } };
        var study = new StudyResult { Cells = [new("a", ["1"]) { Result = Sound }, new("b", ["2"]) { Result = guessing }] };

        Assert.Equal("No, for 1 of the 2 cells.", study.Trust.Verdict);
        Assert.StartsWith("For b, ", study.Trust.Checks[0].Text);
    }

    [Fact]
    public void A_verifier_that_guesses_is_not_trusted()
    {
        var verification = new RunFolder(run.Folder["verify"]).ReadResult().Test;
        AssertVerdict("No: it may be guessing.", Sound with { Test = verification with { Eer = 0.48 } });
    }

    [Fact]
    public void With_test_folds_the_score_is_not_claimed_for_the_saved_winner() =>
        Assert.Contains("Each of 5 test folds had a search of its own", TrustPanel.Of((Sound with { Split = Sound.Split with { Folds = 5 } }).Trust).ToString());

    private static void AssertVerdict(string verdict, RunResult result) => Assert.Contains($"trusted? {verdict}</h3>", TrustPanel.Of(result.Trust).ToString());
}
