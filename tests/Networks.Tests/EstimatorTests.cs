using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Transforms.Onnx;

namespace EegMl.Networks.Tests;

public sealed class EstimatorTests
{
    [Fact]
    public void A_network_is_an_ML_NET_trainer_whose_model_is_an_OnnxTransformer()
    {
        var (ml, training, test) = (new MLContext(), View(Rhythms.Make()), View(Rhythms.Make(seed: 2)));
        var shape = new WindowShape(["C3", "Cz", "C4", "Pz"], RateHz: 64, Samples: 128);
        var curve = new List<Epoch>();
        var control = new TrainingControl(Seed: 1) { Budget = TimeSpan.FromMinutes(5), OnEpoch = epoch => { curve.Add(epoch); return true; } };
        var pipeline = ml.Transforms.Conversion.MapValueToKey("Label")
            .Append(ml.MulticlassClassification.Trainers.EegNetwork(new Shallow { Epochs = 10 }, shape, control));

        using var model = pipeline.Fit(training);
        var metrics = ml.MulticlassClassification.Evaluate(model.Transform(test));

        Assert.Equal(1, metrics.MacroAccuracy);
        Assert.Equal(10, curve.Count);
        Assert.Single(Steps(model).OfType<OnnxTransformer>());
        Assert.All(Steps(model), step => Assert.StartsWith("Microsoft.ML", step.GetType().Assembly.FullName));
        var predicted = ml.Transforms.Conversion.MapKeyToValue("PredictedLabel").Fit(model.Transform(test)).Transform(model.Transform(test));
        Assert.Equal(test.GetColumn<string>("Label"), predicted.GetColumn<string>("PredictedLabel"));
    }

    [Fact]
    public void A_column_of_another_size_is_refused()
    {
        var estimator = new MLContext().MulticlassClassification.Trainers.EegNetwork(new Shallow(), Rhythms.Small with { Samples = 100 });
        Assert.Contains("in a row, not 4 channels × 100", Assert.Throws<BadInputException>(() => estimator.Fit(View(Rhythms.Make()))).Message);
    }

    internal static IDataView View(Rhythms data) =>
        new MLContext().Data.LoadFromEnumerable(
            data.Labels.Classes.Select((label, row) => new Row { Signal = data.Rows.Row(row).ToArray(), Label = $"S{label}" }).ToList());

    private static IEnumerable<ITransformer> Steps(ITransformer model) => model is IEnumerable<ITransformer> chain ? chain.SelectMany(Steps) : [model];

    private sealed class Row
    {
        [VectorType(512)]
        [ColumnName("signal")]
        public float[] Signal { get; set; }

        public string Label { get; set; }
    }
}
