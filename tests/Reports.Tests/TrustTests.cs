using EegMl.AutoML;

namespace EegMl.Reports.Tests;

public class TrustTests(HostileRun run)
{
    private RunResult Sound => run.Result with
    {
        Data = run.Result.Data with { Simulated = false },
        Test = run.Result.Test with { Interval = new(0.8, 0.9, "people", 40) },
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
        Assert.Equal(kind == SplitKind.Random, Trust.Of(result).ToString().Contains("dealt at random", StringComparison.Ordinal));
    }

    [Fact]
    public void A_verifier_that_guesses_is_not_trusted()
    {
        var verification = new RunFolder(run.Folder["verify"]).ReadResult().Test;
        AssertVerdict("No: it may be guessing.", Sound with { Test = verification with { Eer = 0.48 } });
    }

    [Fact]
    public void With_test_folds_the_score_is_not_claimed_for_the_saved_winner() =>
        Assert.Contains("Each of 5 test folds had a search of its own", Trust.Of(Sound with { Split = Sound.Split with { Folds = 5 } }).ToString());

    private static void AssertVerdict(string verdict, RunResult result) => Assert.Contains($"trusted? {verdict}</h3>", Trust.Of(result).ToString());
}
