using EegMl.Core;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegMl.Onnx.Tests;

public class KernelTransformerTests
{
    private static readonly string[] Names = ["c", "a", "b"];
    private readonly MLContext ml = new(seed: 0);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_learner_gives_the_same_columns_in_batches_in_an_engine_and_after_loading(bool keyed)
    {
        var rows = Rows(600);
        var data = ml.Data.LoadFromEnumerable(rows);
        IEstimator<ITransformer> start = keyed ? ml.Transforms.Conversion.MapValueToKey("Key", "Label") : ml.Transforms.CopyColumns("Key", "Label");
        var model = start.Append(Doubler()).Append(NearestMean()).Append(ml.Transforms.Conversion.MapKeyToValue("Answer", "PredictedLabel")).Fit(data);
        using var file = new MemoryStream();
        ml.Model.Save(model, data.Schema, file);
        using var onnx = new OnnxContext();

        foreach (var transformer in new[] { model, onnx.Load(file) })
        {
            var scored = transformer.Transform(data);
            Assert.Equal(rows.Select(row => row.Label), scored.GetColumn<string>("Answer"));
            Assert.Equal(rows.SelectMany(row => row.Features).Select(value => 2 * value), VectorColumn.Read(scored, "Features").Data);
            Assert.Equal(["x", "y", "z"], new KernelData(scored, new KernelColumns("Features")).SlotNames);
            Assert.Equal(keyed ? Names : Names.Order(), new KernelData(scored, new KernelColumns("Score")).SlotNames);
            Assert.DoesNotContain(scored.Schema, column => column.Name.StartsWith("eegml.", StringComparison.Ordinal));
            using var engine = ml.Model.CreatePredictionEngine<Row, Scored>(transformer);
            Assert.Equal(Names, rows.Take(3).Select(row => engine.Predict(row).Answer));
            if (keyed)
            {
                Assert.Equal(1, ml.MulticlassClassification.Evaluate(scored, "Key").MacroAccuracy);
            }
        }
    }

    [Fact]
    public void A_saved_chain_keeps_the_columns_of_an_ML_NET_learner_between_our_steps()
    {
        var data = ml.Data.LoadFromEnumerable(Rows(9));
        var model = ml.Transforms.Conversion.MapValueToKey("Key", "Label").Append(Doubler()).Append(ml.MulticlassClassification.Trainers.NaiveBayes("Key"))
            .Append(NearestMean("Second", "SecondLabel")).Fit(data);
        using var file = new MemoryStream();
        ml.Model.Save(model, data.Schema, file);
        using var onnx = new OnnxContext();
        var loaded = onnx.Load(file).Transform(data);

        Assert.Equal(VectorColumn.Read(model.Transform(data), "Score").Data, VectorColumn.Read(loaded, "Score").Data);
        Assert.Equal(loaded.GetColumn<uint>("Key"), loaded.GetColumn<uint>("SecondLabel"));
    }

    [Fact]
    public void Rows_without_a_label_are_left_out_of_the_fit()
    {
        var rows = Rows(4);
        rows[1].Label = "";
        var data = new KernelData(ml.Data.LoadFromEnumerable(rows), new KernelColumns("Features") { Label = "Label" });
        Assert.Equal(["b", "c"], data.Classes);
        Assert.Equal([1, 0, 1], data.Labels.Classes);
        Assert.Equal(rows[2].Features, data.Rows.Row(1).ToArray());
    }

    [Theory]
    [InlineData("Feature", "Did you mean Features?")]
    [InlineData("Label", "must be a vector of floats")]
    public void A_wrong_column_is_named(string column, string expected)
    {
        var (data, estimator) = (ml.Data.LoadFromEnumerable(Rows(3)), Doubler(column));
        Assert.Contains(expected, Assert.Throws<BadInputException>(() => estimator.Fit(data)).Message);
        Assert.Contains(expected, Assert.Throws<BadInputException>(() => estimator.Append(Doubler()).Fit(data)).Message);
    }

    [Fact]
    public void A_source_that_can_be_read_only_once_keeps_each_label_with_its_own_features()
    {
        var rows = Rows(600);
        var model = Doubler().Append(Doubler()).Fit(ml.Data.LoadFromEnumerable(rows));
        var queue = new Queue<Row>(rows);

        var results = ml.Data.CreateEnumerable<Row>(model.Transform(ml.Data.LoadFromEnumerable(Drain())), reuseRowObject: false);

        Assert.Equal(rows.Select(row => (row.Label, 4 * row.Features.Sum())), results.Select(row => (row.Label, row.Features.Sum())));

        IEnumerable<Row> Drain()
        {
            while (queue.TryDequeue(out var row))
            {
                yield return row;
            }
        }
    }

    [Fact]
    public void Shuffled_rows_keep_their_columns_together()
    {
        var data = ml.Data.LoadFromEnumerable(Rows(600));
        var doubled = ml.Transforms.CopyColumns("Before", "Features").Append(Doubler()).Fit(data).Transform(data);

        var columns = VectorColumn.Read(ml.Data.ShuffleRows(doubled, seed: 1), ["Before", "Features"]);

        Assert.NotEqual(VectorColumn.Read(data, "Features").Data, columns[0].Data);
        Assert.Equal(columns[0].Data.Select(value => 2 * value), columns[1].Data);
    }

    [Fact]
    public void A_row_with_missing_scores_gets_no_class()
    {
        var rows = Rows(3);
        var model = ml.Transforms.CopyColumns("Key", "Label").Append(NearestMean()).Fit(ml.Data.LoadFromEnumerable(rows));
        rows[1].Features[2] = float.NaN;

        Assert.Equal([3u, 0, 2], model.Transform(ml.Data.LoadFromEnumerable(rows)).GetColumn<uint>("PredictedLabel"));
    }

    [Fact]
    public void Classes_that_are_numbers_are_named_by_them()
    {
        var data = ml.Data.LoadFromEnumerable(Rows(3).Select((row, i) => new Row { Label = $"{3 - i}", Features = row.Features }));
        var numbered = ml.Transforms.Conversion.ConvertType("Label").Fit(data).Transform(data);

        Assert.Equal(["1", "2", "3"], new KernelData(numbered, new KernelColumns("Features") { Label = "Label" }).Classes);
    }

    private static List<Row> Rows(int count) =>
        [.. Enumerable.Range(0, count)
            .Select(i => new Row { Label = Names[i % 3], Features = [.. Enumerable.Range(0, 3).Select(j => j == i % 3 ? 1f + i : 0)] })];

    private static KernelEstimator Doubler(string input = "Features") => new(new KernelColumns(input, "Features"), _ => new Kernel(
        [new(["x", "y", "z"])], rows => [new Matrix(rows.Rows, 3, [.. rows.Data.Select(value => 2 * value)])], rows => [rows * 2]));

    private static KernelEstimator NearestMean(string score = "Score", string predicted = "PredictedLabel") =>
        new(new KernelColumns("Features", score) { Label = "Key", PredictedLabel = predicted }, data =>
    {
        var slots = Enumerable.Range(0, 3)
            .Select(label => Array.FindIndex(data.Rows.Row(Array.IndexOf(data.Labels.Classes, label)).ToArray(), value => value > 0)).ToArray();
        return new Kernel(
            [new(data.Classes)],
            rows => [new Matrix(rows.Rows, 3, [.. Enumerable.Range(0, rows.Rows).SelectMany(row => slots.Select(slot => rows[row, slot]))])],
            rows => [rows.Gather(1, slots)]);
    });

    private sealed class Row
    {
        public string Label { get; set; }

        [VectorType(3)]
        public float[] Features { get; set; }
    }

    private sealed class Scored
    {
        public string Answer { get; set; }
    }
}
