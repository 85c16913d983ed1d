using EegMl.AutoML;

namespace EegMl.Cli.Tests;

public sealed class ResultTextTests
{
    [Fact]
    public void Text_breaks_between_words_and_a_long_path_stays_whole() => Assert.Equal(
        ["saved in", "runs/a/very/long/path", "for you"], Terminal.Wrap("saved in runs/a/very/long/path for you", 10));

    [Theory]
    [InlineData(-0.12, 0.001, "clearly worse, -12.0 points")]
    [InlineData(0.05, 0.001, "clearly better, +5.0 points")]
    [InlineData(-0.12, 0.3, "no clear difference")]
    public void Every_cell_of_a_comparison_says_how_it_stands_against_the_winner(double gap, double p, string remark)
    {
        var cell =
            new ComparisonCell("welch", "lda", deep: false) { Trial = 2, LessWinner = new(gap, 0.01, p, "people", 20) };

        Assert.Equal(remark, ComparisonText.Remarks(cell, new Trial { Number = 1 }));
    }
}
