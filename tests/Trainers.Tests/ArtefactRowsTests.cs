using EegMl.Core;

namespace EegMl.Trainers.Tests;

public sealed class ArtefactRowsTests
{
    [Fact]
    public void Only_the_ruined_rows_are_left_out()
    {
        var kept = ArtefactRows.Without(Rows(ruined: 6)).Features;

        Assert.InRange(kept.Rows, 192, 194);
        Assert.All(kept.Data, value => Assert.InRange(value, -2, 3));
    }

    [Fact]
    public void A_robust_discriminant_is_not_turned_by_a_few_huge_rows()
    {
        var clean = Rows(ruined: 0);

        Assert.InRange(Accuracy(new Lda { Robust = true }), 0.99, 1);
        Assert.InRange(Accuracy(new Lda()), 0, 0.9);

        double Accuracy(Learner learner)
        {
            var scores = learner.Fit(Rows(ruined: 6)).Scores(clean.Features);
            return clean.Labels.Classes.Select((actual, row) => scores[row, actual] > scores[row, 1 - actual] ? 1.0 : 0).Average();
        }
    }

    /// <summary>Two classes that differ by 1 in each of ten features. The first rows of class 0 are a hundred times too large.</summary>
    private static TrainingSet Rows(int ruined)
    {
        var random = new Random(1);
        var rows = new Matrix(200, 10);
        for (var i = 0; i < rows.Data.Length; i++)
        {
            var row = i / 10;
            rows.Data[i] = (row / 100) + (random.NextSingle() - 0.5f) + (row < ruined ? 100 : 0);
        }

        var labels = new Labels([.. Enumerable.Range(0, 200).Select(row => row / 100)], 2);
        return new TrainingSet(rows, labels, [.. Enumerable.Range(0, 10).Select(column => $"x{column}")], 0);
    }
}
