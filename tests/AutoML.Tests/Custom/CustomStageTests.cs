using System.Globalization;
using System.Numerics.Tensors;
using CustomStages;
using EegMl.Core;
using EegMl.Features;
using EegMl.Onnx;
using EegMl.Trainers;
using Microsoft.ML;
using static EegMl.AutoML.Tests.TwoRhythms;

namespace EegMl.AutoML.Tests;

/// <summary>A user's own features and learners as ML.NET estimators.</summary>
public sealed class CustomStageTests : IDisposable
{
    private readonly OnnxContext onnx = new();

    private MLContext Ml => onnx.Context;

    public void Dispose() => onnx.Dispose();

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public void Stages_with_and_without_an_ONNX_form_answer_alike_after_saving(bool featureHasOne, bool learnerHasOne)
    {
        Feature feature = featureHasOne ? new LineLength { Lag = 4 } : new ClassDistance { Power = 1.5f };
        Learner learner = learnerHasOne ? new MeanDifference() : new NearestRecording { Cosine = true };
        var model = Pipeline(feature, learner).Fit(Data);

        var loaded = Reload(model).Transform(Data);

        Assert.Equal((featureHasOne, learnerHasOne), (feature.HasGraph, learner.HasGraph));
        AssertClose(Flat(model.Transform(Data), "Score"), Flat(loaded, "Score"));
        Assert.InRange(Ml.MulticlassClassification.Evaluate(loaded).MacroAccuracy, 0.9, 1);
        Assert.DoesNotContain(loaded.Schema, column => column.Name.StartsWith("eegml.", StringComparison.Ordinal));
    }

    [Fact]
    public void Fit_sees_the_person_session_and_recording_of_each_row()
    {
        var (feature, learner) = (new SpyFeature(), new SpyLearner());

        Pipeline(feature, learner).Fit(Data);

        var expected = Rows.Select(row => new WindowOrigin(row.Subject, row.Session, row.Path));
        Assert.Equal(expected, feature.Seen);
        Assert.Equal(expected, learner.Seen);
    }

    [Fact]
    public void Options_are_written_and_read_as_text_in_any_culture()
    {
        var usual = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = (CultureInfo)usual.Clone();
        CultureInfo.CurrentCulture.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture.NumberFormat.NumberGroupSeparator = ".";
        try
        {
            var text = new ClassDistance { Power = 1.5f, Weights = [0.5, 2] }.ToString();
            var parsed = StageText.Parse(text, [new ClassDistance()], "feature").Stage;

            Assert.Equal("class-distance(power=1.5, weights=[0.5, 2])", text);
            Assert.Equal(text, parsed.ToString());
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Fact]
    public void Values_of_a_search_space_take_their_options_type() =>
        Assert.Equal([1f, 2f], new ClassDistance().Space(Shape).Single().Values);

    [Fact]
    public void A_search_space_with_a_mistyped_option_is_refused() =>
        Assert.Contains(
            "Did you mean Fault?", Assert.Throws<BadInputException>(() => new Faulty().Space(Shape)).Message);

    [Theory]
    [InlineData("twice", "each name once")]
    [InlineData("nan", "NaN or infinity")]
    [InlineData("wrong-graph", "ONNX form of Faulty gives other numbers")]
    [InlineData("broken-graph", "ONNX form of Faulty does not run")]
    public void A_faulty_feature_is_named_before_a_model_is_saved(string fault, string words) =>
        AssertRefused(new Faulty { Fault = fault }, new MeanDifference(), words);

    [Fact]
    public void A_state_that_does_not_survive_saving_is_refused() =>
        AssertRefused(new LineLength(), new Forgetful(), "Forgetful gives other numbers once it is saved");

    [Fact]
    public void A_stage_without_default_options_is_refused() =>
        AssertRefused(new Positional(3), new MeanDifference(), "constructor without parameters");

    [Theory]
    [InlineData("Absent.Assembly", "line-length")]
    [InlineData("../EegMl.AutoML.Tests", "line-length")]
    [InlineData("EegMl.AutoML.Tests", "custom-stage-tests")]
    [InlineData("EegMl.Features", "welch")]
    [InlineData("System.Private.CoreLib", "memory-stream")]
    public void A_model_can_name_only_a_custom_stage_that_the_program_has(string assembly, string stage)
    {
        var saved = new SavedStage(SavedStage.CurrentFormat, assembly, stage, Shape, 2, []);

        Assert.Contains("which this program does not have", Assert.Throws<BadInputException>(saved.Restore).Message);
    }

    [Theory]
    [InlineData("""{"FormatVersion": 2}""", "Update EegMl")]
    [InlineData("""{"FormatVersion": 1}""", "damaged")]
    public void Settings_that_cannot_be_read_are_refused(string json, string words) =>
        Assert.Contains(words, Assert.Throws<BadInputException>(() => SavedStage.Parse(json)).Message);

    private void AssertRefused(Feature feature, Learner learner, string words)
    {
        var error = Assert.Throws<BadInputException>(() => Reload(Pipeline(feature, learner).Fit(Data)));
        Assert.Contains(words, error.Message);
    }

    private IEstimator<ITransformer> Pipeline(Feature feature, Learner learner) =>
        Ml.Transforms.Conversion.MapValueToKey("Label")
            .Append(Ml.Transforms.Eeg().Extract(Shape, feature))
            .Append(Ml.MulticlassClassification.Trainers.Eeg().Classifier(learner));

    private ITransformer Reload(ITransformer model)
    {
        using var zip = new MemoryStream();
        Ml.Model.Save(model, Data.Schema, zip);
        return onnx.Load(zip);
    }

    /// <summary>How far the first channel's spread lies from that of each class.</summary>
    internal sealed record ClassDistance : CustomFeature<float[]>
    {
        public float Power { get; init; } = 1;

        public double[] Weights { get; init; } = [];

        public override IEnumerable<Dimension> SearchSpace(WindowShape shape) => [Dimension.Steps(nameof(Power), 1, 2)];

        public override float[] Fit(TrainingWindows training) =>
        [
            .. Enumerable.Range(0, training.Count).GroupBy(row => training.Classes[row])
                .Select(rows => rows.Average(row => TensorPrimitives.StdDev(training.Read(row)[0]))),
        ];

        public override IEnumerable<string> SlotNames(float[] state, WindowShape shape) =>
            state.Select((_, i) => $"{i}");

        public override void Compute(float[] state, SignalWindow window, Span<float> features)
        {
            for (var label = 0; label < state.Length; label++)
            {
                features[label] = MathF.Pow(Math.Abs(TensorPrimitives.StdDev(window[0]) - state[label]), Power);
            }
        }
    }

    /// <summary>Scores each class by the product with the sum of its rows.</summary>
    internal sealed record MeanDifference : CustomLearner<float[][]>
    {
        public override float[][] Fit(TrainingRows training)
        {
            float[][] means =
                [.. Enumerable.Range(0, training.ClassCount).Select(_ => new float[training.FeatureCount])];
            foreach (var (row, label) in training.Classes.Index())
            {
                TensorPrimitives.MultiplyAdd(training[row], 1f / training.Count, means[label], means[label]);
            }

            return means;
        }

        public override void Score(float[][] state, ReadOnlySpan<float> features, Span<float> scores)
        {
            foreach (var (label, mean) in state.Index())
            {
                scores[label] = TensorPrimitives.Dot(features, mean);
            }
        }

        public override OnnxTensor ToOnnx(float[][] state, OnnxTensor features) =>
            features.MatMul(
                features.Constant([.. state.SelectMany(mean => mean)], state.Length, state[0].Length).Transpose(1, 0));
    }

    internal sealed record SpyFeature : CustomFeature<int>
    {
        public List<WindowOrigin> Seen { get; } = [];

        public override int Fit(TrainingWindows training)
        {
            Seen.AddRange(training.Origins);
            return 0;
        }

        public override IEnumerable<string> SlotNames(int state, WindowShape shape) => ["first"];

        public override void Compute(int state, SignalWindow window, Span<float> features) =>
            features[0] = window[0][0];
    }

    internal sealed record SpyLearner : CustomLearner<int>
    {
        public List<WindowOrigin> Seen { get; } = [];

        public override int Fit(TrainingRows training)
        {
            Seen.AddRange(training.Origins);
            return 0;
        }

        public override void Score(int state, ReadOnlySpan<float> features, Span<float> scores) =>
            scores[0] = features[0];
    }

    internal sealed record Faulty : CustomFeature
    {
        public string Fault { get; init; } = "";

        public override IEnumerable<Dimension> SearchSpace(WindowShape shape) => [Dimension.Choice("Falt", "nan")];

        public override IEnumerable<string> SlotNames(WindowShape shape) => Fault == "twice" ? ["a", "a"] : ["a", "b"];

        public override void Compute(SignalWindow window, Span<float> features) =>
            features.Fill(Fault == "nan" ? float.NaN : window[0][0]);

        public override OnnxTensor ToOnnx(OnnxTensor windows, WindowShape shape) =>
            Fault == "broken-graph" ? windows.Apply("NoSuchOperator") : windows.Mean(2);
    }

    internal sealed record Positional(int Lag) : CustomFeature
    {
        public override IEnumerable<string> SlotNames(WindowShape shape) => ["a"];

        public override void Compute(SignalWindow window, Span<float> features) => features[0] = window[0][Lag];
    }

    internal sealed record Forgetful : CustomLearner<Forgetful.Private>
    {
        public override Private Fit(TrainingRows training) => new() { Weight = 2 };

        public override void Score(Private state, ReadOnlySpan<float> features, Span<float> scores) =>
            scores[0] = state.Weight * features[0];

        internal sealed class Private
        {
            internal float Weight { get; init; }
        }
    }
}
