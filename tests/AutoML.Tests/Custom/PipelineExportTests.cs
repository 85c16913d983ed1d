using CustomStages;
using EegMl.Core;
using EegMl.Features;
using EegMl.Onnx;
using EegMl.Trainers;
using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.OnnxRuntime;
using static EegMl.AutoML.Tests.TwoRhythms;

namespace EegMl.AutoML.Tests;

/// <summary>Pipelines of EegMl's steps and ML.NET's own, as one ONNX model.</summary>
public sealed class PipelineExportTests
{
    private readonly MLContext ml = new(0);

    [Fact]
    public void MLNets_converter_is_stopped_before_it_leaves_steps_out()
    {
        var model = Pipeline("lda").Fit(Data);
        using var stream = new MemoryStream();

        var error = Assert.Throws<NotSupportedException>(() => ml.Model.ConvertToOnnx(model, Data, stream));

        Assert.Contains("ml.Model.Eeg().ConvertToOnnx", error.Message);
        Assert.Equal(0, stream.Length);
    }

    [Theory]
    [InlineData("lda", false)]
    [InlineData("lda", true)]
    [InlineData("maximum-entropy", false)]
    [InlineData("one-versus-all-trees", false)]
    [InlineData("lightgbm", false)]
    public void A_mixed_pipeline_gives_its_own_answers_for_a_batch_of_raw_signal(string learner, bool reloaded)
    {
        var data = Data;
        var model = Pipeline(learner).Fit(data);
        using var onnx = new OnnxContext();
        using var zip = new MemoryStream();
        using var stream = new MemoryStream();
        if (reloaded)
        {
            ml.Model.Save(model, data.Schema, zip);
            model = onnx.Load(zip);
        }

        ml.Model.Eeg().ConvertToOnnx(model, data, stream, "Score", "State");

        using var session = new InferenceSession(stream.ToArray());
        using var signal = OrtValue.CreateTensorValueFromMemory(Flat(data, "signal"), [Rows.Length, Shape.Size]);
        using var ages = OrtValue.CreateTensorValueFromMemory(data.GetColumn<float>("Age").ToArray(), [Rows.Length, 1]);
        using var options = new RunOptions();
        using var results = session.Run(options, ["signal", "Age"], [signal, ages], ["Score.output", "State.output"]);
        Assert.Equal(["signal", "Age"], session.InputNames);
        AssertClose(Flat(model.Transform(data), "Score"), results[0].GetTensorDataAsSpan<float>().ToArray());
        Assert.Equal(model.Transform(data).GetColumn<string>("State"), results[1].GetStringTensorAsArray());
    }

    [Fact]
    public void By_default_the_outputs_are_what_follows_from_EegMls_steps()
    {
        using var stream = new MemoryStream();

        ml.Model.Eeg().ConvertToOnnx(Pipeline("lda").Fit(Data), Data, stream);

        using var session = new InferenceSession(stream.ToArray());
        string[] expected = ["Features", "Power", "PredictedLabel", "Score", "State", "signal"];
        Assert.Equal(expected.Select(name => $"{name}.output"), session.OutputNames.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_step_that_ML_NET_cannot_convert_is_named_even_where_it_only_overwrites_a_column()
    {
        var older = ml.Transforms.CustomMapping<Aged, Aged>((row, result) => result.Age = row.Age + 1, null);

        AssertRefused(older.Append(Pipeline("lda")), "CustomMappingTransformer");
    }

    [Fact]
    public void A_stage_without_an_ONNX_form_is_named() => AssertRefused(
        ml.Transforms.Eeg().BandPower(Shape)
            .Append(ml.MulticlassClassification.Trainers.Eeg().Classifier(new NearestRecording())),
        "nearest-recording has no ONNX form");

    [Fact]
    public void A_mistyped_output_gets_a_hint() => AssertRefused(Pipeline("lda"), "Did you mean Score?", "Scor");

    private void AssertRefused(IEstimator<ITransformer> pipeline, string words, params string[] outputs)
    {
        var model = pipeline.Fit(Data);
        using var stream = new MemoryStream();
        var error = Assert.Throws<BadInputException>(() => ml.Model.Eeg().ConvertToOnnx(model, Data, stream, outputs));
        Assert.Contains(words, error.Message);
        Assert.Equal(0, stream.Length);
    }

    private IEstimator<ITransformer> Pipeline(string learner)
    {
        var trainers = ml.MulticlassClassification.Trainers;
        var trees = ml.BinaryClassification.Trainers.FastTree(numberOfTrees: 3, minimumExampleCountPerLeaf: 2);
        return ml.Transforms.Conversion.MapValueToKey("Label")
            .Append(ml.Transforms.Eeg().Preprocess(Shape))
            .Append(ml.Transforms.Eeg().BandPower(Shape, outputColumnName: "Power"))
            .Append(ml.Transforms.Eeg().Extract(Shape, new LineLength(), "Lines"))
            .Append(ml.Transforms.Concatenate("Features", "Power", "Lines", "Age"))
            .Append(ml.Transforms.DropColumns("Lines"))
            .Append(ml.Transforms.NormalizeMeanVariance("Features"))
            .Append<ITransformer>(learner switch
            {
                "lda" => trainers.Eeg().Lda(),
                "maximum-entropy" => trainers.LbfgsMaximumEntropy(),
                "lightgbm" => trainers.LightGbm(numberOfIterations: 3, minimumExampleCountPerLeaf: 2),
                _ => trainers.OneVersusAll(trees),
            })
            .Append(ml.Transforms.Conversion.MapKeyToValue("State", "PredictedLabel"));
    }

    private sealed class Aged
    {
        public float Age { get; set; }
    }
}
