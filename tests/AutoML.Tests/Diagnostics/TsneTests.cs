using EegMl.Core;

namespace EegMl.AutoML.Tests;

public class TsneTests
{
    [Fact]
    public void Clusters_stay_together()
    {
        var (random, rows) = (new Random(0), new Matrix(93, 20));
        for (var i = 0; i < rows.Data.Length; i++)
        {
            rows.Data[i] = random.NextSingle() + (i % 20 == i / 20 % 3 ? 3 : 0);
        }

        var (x, y) = Tsne.Embed(rows, 0);
        Assert.All(Enumerable.Range(0, rows.Rows), i => Assert.All(
            Enumerable.Range(0, rows.Rows).OrderBy(j => float.Hypot(x[i] - x[j], y[i] - y[j])).Take(10), j => Assert.Equal(i % 3, j % 3)));
    }

    [Fact]
    public void Identical_rows_give_finite_places() => Assert.All(Tsne.Embed(new Matrix(9, 4), 0).X, value => Assert.True(float.IsFinite(value)));
}
