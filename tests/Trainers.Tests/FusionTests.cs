using EegMl.Core;
using EegMl.Onnx;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace EegMl.Trainers.Tests;

public class FusionTests
{
    private static readonly string[] Slots =
    [
        .. from electrode in new[] { "O1", "O2", "Fz" }
           from band in new[] { "alpha", "beta" }
           from i in Enumerable.Range(0, 3)
           select $"{electrode}/{band}/{i}",
    ];

    [Theory]
    [InlineData("O1/8Hz O1/9Hz O2/8Hz", "fusion", "all O1 0,1; all O2 2")]
    [InlineData("O1/alpha/a O1/beta/a O1/alpha/b", "fusion", "alpha O1 0,2; beta O1 1")]
    [InlineData("O1/alpha/a O1/beta/a", "fusion(by-band=false)", "all O1 0,1")]
    [InlineData("O1/alpha/a O1/beta/a O2/beta/a", "fusion(bands=[Beta])", "beta O1 1; beta O2 2")]
    [InlineData("O1~O2/alpha O1~Oz/alpha O1~O2/beta", "fusion", "all O1~O2 0,2; all O1~Oz 1")]
    [InlineData("O1~O2/alpha O1~Cz/alpha O1/alpha Cz/alpha", "fusion(sets=[o1~O2, Cz], by-band=true)", "alpha o1~O2 0,2; alpha Cz 3")]
    [InlineData("welch:O1/8Hz bumps:O1/alpha/a onnx:0 onnx:1", "fusion", "welch:all O1 0; bumps:alpha O1 1; onnx:all all 2,3")]
    public void Groups_follow_from_slot_names(string slots, string options, string expected)
    {
        var groups = ColumnGroup.Find(slots.Split(' '), StageText.Parse(options, [new Fusion()], "learner").Stage);

        Assert.Equal(expected, string.Join("; ", groups.Select(group => $"{group.Band} {group.Set} {string.Join(',', group.Columns)}")));
    }

    [Theory]
    [InlineData("fusion(sets=[O1~O3])", "needs O3")]
    [InlineData("fusion(bands=[alfa])", "band alfa")]
    [InlineData("fusion(sets=[])", "at least one set")]
    [InlineData("fusion(sets=[~])", "no feature lies")]
    [InlineData("fusion(shrinkage=2)", "shrinkage must")]
    public void Options_that_cannot_work_are_refused(string options, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => StageText.Parse(options, LearnerRegistry.All, "learner").Stage.Fit(Data(1))).Message);

    [Fact]
    public void A_score_is_the_sum_of_inverse_squared_Mahalanobis_distances()
    {
        var (training, test) = (Data(1, shift: 0.5), Data(2, shift: 0.5).Features);

        var scores = new Fusion { Shrinkage = 0, Sets = ["O1~O2", "O2~Fz"] }.Fit(training).Scores(test);

        int[][] groups = [[0, 1, 2, 6, 7, 8], [3, 4, 5, 9, 10, 11], [6, 7, 8, 12, 13, 14], [9, 10, 11, 15, 16, 17]];
        double[] powers = [.. Enumerable.Range(0, 4).Select(label => scores[5, label] / Math.Log(groups.Sum(columns => 1 / Distance(columns, label))))];
        Assert.InRange(powers[0], 0.5, 50);
        Assert.All(powers, power => Assert.Equal(1, power / powers[0], 0.005));

        double Distance(int[] columns, int label)
        {
            var rows = Enumerable.Range(0, training.Features.Rows).Select(row => Own(training.Features, row, columns)).ToArray();
            var means = Enumerable.Range(0, 4).Select(own => rows.Where((_, row) => row % 4 == own).Aggregate((a, b) => a + b) * 4 / rows.Length).ToArray();
            var residuals = Matrix<double>.Build.DenseOfRowVectors(rows.Select((row, i) => row - means[i % 4]));
            var away = Own(test, 5, columns) - means[label];
            return away * (residuals.TransposeThisAndMultiply(residuals) / rows.Length).Solve(away);
        }

        static Vector<double> Own(Matrix features, int row, int[] columns) => Vector<double>.Build.Dense(columns.Length, i => features[row, columns[i]]);
    }

    [Fact]
    public void Stepwise_choice_keeps_the_informative_band_and_electrodes()
    {
        var fitted = new Fusion { Stepwise = true }.Fit(Data(1, shift: 3, bothBits: true));

        Assert.Equal(["alpha"], fitted.Choice.Bands);
        Assert.Equal(["O1", "O2"], fitted.Choice.Sets.Order());
        Assert.Equal(["band", "set", "set"], fitted.Choice.Steps.Select(step => step.Kind));
        Assert.Equal((6, 6), (fitted.Choice.Singles.Length, fitted.EmbeddingSize));
        Assert.All(fitted.Choice.Singles, single => Assert.Equal(single is { Band: "alpha", Set: not "Fz" }, single.Validation > 0.5));
        Assert.InRange(Blobs.Accuracy(fitted, Data(2, shift: 3, bothBits: true)), 0.88, 1);
    }

    [Fact]
    public void A_backward_step_removes_a_set_that_later_ones_make_harmful()
    {
        // Fz alone is the best, but it is sure and wrong in a fifth of the validation rows. O1 and O2 together are nearly always right.
        var data = Data(1, shift: 12);
        foreach (var (row, label) in data.Labels.Classes.Index())
        {
            var told = row >= 640 && row % 5 == 0 ? (label + 1) % 4 : label;
            (data.Features[row, 12], data.Features[row, 13]) = (data.Features[row, 12] + (12 * (told % 2)), data.Features[row, 13] + (12 * (told / 2)));
        }

        var choice = new Fusion { Stepwise = true, ByBand = false }.Fit(data).Choice;

        Assert.Equal(("Fz", true), (choice.Steps[1].Name, choice.Steps[1].Added));
        Assert.Equal(("Fz", false), (choice.Steps[^1].Name, choice.Steps[^1].Added));
        Assert.True(choice.Steps[^1].Validation > choice.Steps[^2].Validation);
        Assert.Equal(["O1", "O2"], choice.Sets.Order());
    }

    [Fact]
    public void The_choice_looks_only_at_the_inner_fold()
    {
        var data = Data(1);
        data = data with { Labels = data.Labels with { Inner = new Fold([.. Enumerable.Range(0, 200)], [.. Enumerable.Range(600, 200)]) } };
        var before = new Fusion { Stepwise = true }.Fit(data).Choice;

        data.Features.Data.AsSpan(200 * Slots.Length, 400 * Slots.Length).Fill(9);

        Assert.Equal(before.Singles, new Fusion { Stepwise = true }.Fit(data).Choice.Singles);
        Assert.Null(new Fusion { Stepwise = true }.Fit(data with { Labels = data.Labels with { Inner = new Fold([0, 1, 2], []) } }).Choice);
    }

    [Fact]
    public void The_graph_agrees_with_the_kernel_on_groups_of_unequal_width_and_an_absent_class()
    {
        var (data, graph) = (Data(1), new Graph());
        var fitted = new Fusion { Sets = ["O1~O2", "Fz", "O2~Fz"] }.Fit(data with { Labels = data.Labels with { ClassCount = 5 } });
        var (scores, embedding) = fitted.Write(graph.Input("features", Slots.Length));
        graph.Output("scores", scores, 5);
        graph.Output("embedding", embedding, fitted.EmbeddingSize);
        using var session = new GraphSession(graph.ToBytes());

        var results = session.Run([data.Features], "scores", "embedding");

        Assert.Equal(Softmax.Of(fitted.Scores(data.Features)).Data, Softmax.Of(results[0]).Data, (a, b) => Math.Abs(a - b) < 1e-3);
        Assert.Equal(fitted.Embed(data.Features).Data, results[1].Data, (a, b) => Math.Abs(a - b) < 1e-3);
    }

    /// <summary>Four classes in correlated noise. Alpha at O1 tells the class's low bit, and alpha at O2 its high bit, unless each tells both.</summary>
    private static TrainingSet Data(int seed, double shift = 6, bool bothBits = false)
    {
        var (random, features) = (new Random(seed), new Matrix(800, Slots.Length));
        for (var row = 0; row < features.Rows; row++)
        {
            var common = Normal.Sample(random, 0, 0.5);
            for (var column = 0; column < Slots.Length; column++)
            {
                var bit = (column, bothBits) switch { (0, _) or (7, true) => row % 2, (6, _) or (1, true) => row / 2 % 2, _ => 0 };
                features[row, column] = (float)(Normal.Sample(random, common, 1) + (shift * bit));
            }
        }

        return new TrainingSet(features, new Labels([.. Enumerable.Range(0, features.Rows).Select(row => row % 4)], 4), Slots, 0);
    }
}
