using System.Text.Json;

namespace EegMl.AutoML.Tests;

public class PairedTestsTests
{
    private static readonly Expected SciPy =
        JsonSerializer.Deserialize<Expected>(File.ReadAllText(TestPaths.Repository("tests/AutoML.Tests/Reference/paired_tests.json")),
            JsonSerializerOptions.Web);

    private static IEnumerable<double[]> Differences =>
        from first in Enumerable.Range(0, 4)
        from second in Enumerable.Range(first + 1, 3 - first)
        select SciPy.Scores[first].Zip(SciPy.Scores[second], (a, b) => a - b).ToArray();

    [Fact]
    public void Exact_permutations_match_SciPy() => Same(SciPy.Permutations, Differences.Select(differences => PairedTests.Permutation(differences, 0)));

    [Fact]
    public void Sampled_permutations_come_close_to_the_exact_ones() => Assert.Equal(SciPy.ManyPermutation, PairedTests.Permutation(SciPy.Many, 0), 0.012);

    [Fact]
    public void Holm_matches_statsmodels() => Same(SciPy.Holm, PairedTests.Holm(SciPy.Permutations));

    [Fact]
    public void The_interval_matches_SciPy() => Assert.Equal(SciPy.Margin, PairedTests.Margin(Differences.First()), 1e-7);

    [Fact]
    public void Repeated_measures_match_statsmodels()
    {
        var anova = PairedTests.RepeatedMeasures("level", ["a", "b", "c", "d"], SciPy.Scores, "people");
        Same(SciPy.Anova, [anova.F, anova.Degrees, anova.ErrorDegrees, anova.P]);
        Same(SciPy.Bonferroni, anova.Pairs.Select(pair => pair.P));
    }

    [Fact]
    public void Perfect_scores_everywhere_do_not_differ()
    {
        var anova = PairedTests.RepeatedMeasures("level", ["a", "b"], [[1, 1, 1], [1, 1, 1]], "people");
        Same([1, 1, 1], [anova.P, anova.Pairs[0].P, PairedTests.Permutation([0, 0, 0], 0)]);
    }

    [Fact]
    public void Scores_are_paired_by_name_and_never_by_recordings_of_several_people()
    {
        GroupScore[] many = [.. Enumerable.Range(0, 9).Select(i => new GroupScore($"{i}", 1, 1))];
        var first = new TestScores { People = [new("a", 1, 0.1), new("b", 1, 0.2), new("c", 1, 0.3)], Recordings = many };
        var paired = PairedScores.Of([[first], [first with { People = [new("b", 1, 0.5), new("a", 1, 0.4)] }]]);
        Assert.Equal("people", paired.Unit);
        Assert.Equal([[0.1, 0.2], [0.4, 0.5]], paired.Scores);
    }

    private static void Same(double[] expected, IEnumerable<double> actual) => Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-8);

    private sealed record Expected(double[][] Scores, double[] Anova, double[] Bonferroni, double[] Permutations, double[] Holm, double Margin, double[] Many,
        double ManyPermutation);
}
