using EegMl.Core;
using EegMl.Onnx;
using EegMl.Signals;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegMl.AutoML;

/// <summary>A saved model between the steps that make it read and write the columns of an ML.NET classifier.</summary>
internal sealed record WinnerTransformer(byte[] Zip, ModelInfo Info)
{
    private const string Label = "Label";
    private const string Predicted = "PredictedLabel";

    public static WinnerTransformer Read(string path)
    {
        var info = ModelFile.Read(path).Info;
        return new WinnerTransformer(File.ReadAllBytes(path), info);
    }

    /// <param name="ml">Loads the model.</param>
    /// <param name="withMargins">Whether windows come with their margins.</param>
    /// <param name="group">For a model that adapts, the windows that calibrate it.</param>
    public TransformerChain<ITransformer> Create(MLContext ml, bool withMargins, IDataView? group = null)
    {
        if ((Info.Adaptation is null) != (group is null))
        {
            throw new BadInputException(group is null
                ? "This model adapts to each group's signal. Give that signal to ToCalibratedTransformer."
                : "This model does not adapt, so there is nothing to calibrate. Call ToTransformer.");
        }

        Telemetry.TurnOff();
        using var zip = new MemoryStream(Zip, writable: false);
        var model = ml.Model.Load(zip, out _);
        ITransformer[] before = withMargins || Info.MarginSamples == 0 ? [] : [Reflection()];
        ITransformer[] calibration = group is null ? [] : [Constant(Calibration(before, model, group))];
        return new TransformerChain<ITransformer>([.. before, .. calibration, model, .. Decision(ml)]);
    }

    private float[] Calibration(ITransformer[] before, ITransformer model, IDataView group)
    {
        var mean = new RunningMean(Info.Adaptation!.Size);
        var uncalibrated = new TransformerChain<ITransformer>([.. before, Constant(mean.ToArray()), model]);
        foreach (var row in uncalibrated.Transform(group).GetColumn<float[]>(ModelFile.Statistics))
        {
            mean.Add(row);
        }

        return mean.Count > 1
            ? mean.ToArray()
            : throw new BadInputException(
                "A calibration needs many windows of the group, of every class. Give more rows.");
    }

    /// <summary>Gives every window the same calibration.</summary>
    private KernelTransformer Constant(float[] calibration)
    {
        var kernel = new Kernel(
            [new KernelOutput(calibration.Length)],
            windows => [Matrix.Repeat(calibration, windows.Rows)],
            windows => [(windows.Slice(1, 0, 1) * 0) + windows.Graph.Constant(calibration, 1, calibration.Length)]);
        var input = new MatrixView((ModelFile.Signal, new Matrix(0, Info.Input.Size)));
        return new KernelTransformer(
            new KernelColumns(ModelFile.Signal, ModelFile.Calibration), input.Schema, kernel, null);
    }

    /// <summary>
    /// Gives a window the margins that a recording has at its ends. That is linear, and so is one product.
    /// </summary>
    private KernelTransformer Reflection()
    {
        var channels = Info.Channels.Count;
        var samples = Info.WindowSamples;
        var identity = Matrix.Identity(samples);
        var reflect = new Matrix(samples, Info.Input.Samples);
        for (var row = 0; row < samples; row++)
        {
            Windowing.Reflect(identity.Row(row), -Info.MarginSamples, reflect.Row(row));
        }

        var kernel = new Kernel(
            [new KernelOutput(Info.Input.Size)],
            windows => [Reflected(windows)],
            windows => [windows.Reshape(-1, channels, samples).MatMul(windows.Graph.Constant(reflect))]);
        var input = new MatrixView((ModelFile.Signal, new Matrix(0, channels * samples)));
        return new KernelTransformer(new KernelColumns(ModelFile.Signal, ModelFile.Signal), input.Schema, kernel, null);
    }

    private Matrix Reflected(Matrix windows)
    {
        var bare = new Matrix(windows.Rows * Info.Channels.Count, Info.WindowSamples, windows.Data);
        var padded = new Matrix(bare.Rows, Info.Input.Samples);
        for (var row = 0; row < bare.Rows; row++)
        {
            Windowing.Reflect(bare.Row(row), -Info.MarginSamples, padded.Row(row));
        }

        return new Matrix(windows.Rows, Info.Input.Size, padded.Data);
    }

    /// <summary>Names the most probable class.</summary>
    private ITransformer[] Decision(MLContext ml)
    {
        var classes = ml.Data.LoadFromEnumerable(Info.Classes.Select(name => new ClassRow(name)));
        var keys = ml.Transforms.Conversion.MapValueToKey(Label).Fit(classes).Transform(classes);
        var input = new MatrixView((ModelFile.Probabilities, new Matrix(0, Info.Classes.Count)));
        var columns = new KernelColumns(ModelFile.Probabilities, "Score") { Label = Label, PredictedLabel = Predicted };
        var kernel = new Kernel([new KernelOutput(Info.Classes)], scores => [scores], scores => [scores]);
        var choice = new KernelTransformer(columns, input.Schema, kernel, keys.Schema[Label]);
        return [choice, ml.Transforms.Conversion.MapKeyToValue(Predicted).Fit(choice.Transform(input))];
    }

    private sealed record ClassRow(string Label);
}
