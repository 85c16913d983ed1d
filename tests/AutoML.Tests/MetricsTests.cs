using EegMl.Core;
using EegMl.Signals;

namespace EegMl.AutoML.Tests;

public sealed class MetricsTests
{
    private static readonly WindowShape Shape = new(["Cz"], 100, 200);

    [Fact]
    public void Scores_are_those_worked_out_by_hand()
    {
        var scores = Score([.. Answers("p1", "a", 0.9f, 0.9f, 0.9f, 0.4f), .. Answers("p2", "b", 0.6f, 0.1f)]);

        Assert.Equal((6, 4 / 6.0, 0.625, 0.625, 0.5), (scores.Windows, scores.Accuracy, scores.BalancedAccuracy, scores.Precision, scores.Chance));
        Assert.Equal([0.75, 0.5], scores.Recordings.Select(recording => recording.Score));
        Assert.Equal(new PooledScore(2, 4, 3, 1), scores.Pooled[1]);
    }

    [Theory]
    [InlineData(12, 0.8895)]
    [InlineData(108, 0.9863)]
    public void A_perfect_score_has_an_interval_that_narrows_with_more_people(int people, double low)
    {
        float[] allRight = [.. Enumerable.Repeat(1f, 30)];
        var answers = Enumerable.Range(0, people).SelectMany(person => Answers($"p{person}", "a", allRight));

        var interval = Bootstrap.Interval([.. answers], 0);

        Assert.Equal(low, interval.Low, 1e-4);
        Assert.Equal(1, interval.High, 1e-9);
    }

    [Fact]
    public void The_interval_resamples_people_so_more_windows_do_not_narrow_it()
    {
        Interval With(int windows) => Bootstrap.Interval(
            [.. Enumerable.Range(0, 20).SelectMany(person => Answers($"p{person}", "a", [.. Enumerable.Repeat(person % 2 == 0 ? 1f : 0f, windows)]))], 0);

        // The 2.5% and 97.5% points of a binomial of 20 fair draws are 6 and 14.
        Assert.Equal(new Interval(0.3, 0.7, "people", 20), With(1));
        Assert.Equal(With(1), With(100));
    }

    [Theory]
    [InlineData(0.01f)]
    [InlineData(500f)]
    public void Calibration_finds_the_factor_that_was_put_on_true_logits(float factor)
    {
        var random = new Random(0);
        var logits = Enumerable.Range(0, 5000).Select(_ => (6 * random.NextSingle()) - 3).ToList();
        int[] classes = [.. logits.Select(logit => random.NextDouble() < 1 / (1 + Math.Exp(-logit)) ? 1 : 0)];

        var (_, weight) = Calibration.Fit([new FoldScores(new Matrix(5000, 2, [.. logits.SelectMany(logit => new[] { 0, factor * logit })]), classes)]);

        Assert.Equal(1, weight * factor, 0.08);
    }

    [Fact]
    public void The_cache_keeps_to_its_budget_and_brings_matrices_back_from_disk()
    {
        using var cache = new Cache(budgetBytes: 10_000);
        var computed = 0;
        Matrix Get(int key) => cache.Get(key, () => new Matrix(10, 100, [.. Enumerable.Repeat(key + (0f * ++computed), 1000)]));
        var first = Enumerable.Range(0, 6).Select(Get).ToList();

        var again = Get(0);

        Assert.NotSame(first[0], again);
        Assert.Equal(first[0].Data, again.Data);
        Assert.Same(first[5], Get(5));
        Assert.Equal(6, computed);
    }

    [Fact]
    public void The_interval_is_as_wide_where_each_person_is_a_class()
    {
        // Every other person is right. The 2.5% and 97.5% points of a binomial of 100 fair draws are 40 and 60.
        var answers = Enumerable.Range(0, 100).SelectMany(person => Answers($"p{person}", $"p{person}", 1)
            .Select(answer => new TestPrediction(answer.Row, 1, [person % 2 == 0 ? $"p{person}" : "other"], [1])));

        var interval = Bootstrap.Interval([.. answers], 0);

        Assert.Equal(0.4, interval.Low, 0.011);
        Assert.Equal(0.6, interval.High, 0.011);
    }

    [Fact]
    public void Two_people_who_score_alike_get_at_least_the_interval_of_their_windows()
    {
        float[] sixOfTen = [.. Enumerable.Range(0, 50).Select(window => window % 10 < 6 ? 1f : 0f)];

        var interval = Bootstrap.Interval([.. Answers("p1", "a", sixOfTen), .. Answers("p2", "a", sixOfTen)], 0);

        // Wilson's interval for 60 of 100.
        Assert.Equal(0.5020, interval.Low, 1e-4);
        Assert.Equal(0.6906, interval.High, 1e-4);
    }

    private static IEnumerable<TestPrediction> Answers(string person, string actual, params float[] probabilitiesOfA)
    {
        var entry = new RecordingEntry(person, new Dictionary<string, string> { ["subject"] = person });
        var source = new Source(entry, new RecordingSummary { Path = person, RateHz = 100, Channels = [], Length = 0 }, person);
        return probabilitiesOfA.Select((probability, i) =>
            new TestPrediction(new WindowRow(source, 200 * i, actual, null), 1, ["a", "b"], [probability, 1 - probability]));
    }

    private static TestScores Score(IReadOnlyList<TestPrediction> predictions) =>
        TestScoring.Headline(predictions, 0) with { Pooled = [.. TestScoring.Pooled(predictions, Shape)] };
}
