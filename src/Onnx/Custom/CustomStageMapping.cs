using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Transforms;

namespace EegMl.Onnx;

/// <summary>
/// A user's stage in a saved model. ML.NET saves only the name of a custom mapping, so a lookup table with one entry
/// supplies the <see cref="SavedStage"/> as a text column, which costs no copy however much the stage has learned.
/// </summary>
[CustomMappingFactoryAttribute(Contract)]
internal sealed class CustomStageMapping : CustomMappingFactory<CustomStageMapping.Input, CustomStageMapping.Output>
{
    private const string Contract = "EegMl.CustomStage";
    private const string InputColumn = "eegml.custom.input";
    private const string KeyColumn = "eegml.custom.key";
    private const string SettingsColumn = "eegml.custom.settings";
    private const string ResultColumn = "eegml.custom.result";
    private const float OnlyKey = 1;

    // A model is loaded once and may then score on several threads.
    private Loaded? loaded;

    /// <summary>
    /// ML.NET's own steps that replace a column by the stage's results, as a vector of unstated size.
    /// </summary>
    public static ITransformer Steps(SavedStage stage, OnnxContext onnx, IDataView data, string column)
    {
        var width = VectorColumn.Width(data.Schema[column]);
        var supply = new Graph();
        supply.RowOutput(InputColumn, supply.Input(column, width), width);
        supply.RowOutput(KeyColumn, supply.Constant([OnlyKey], 1), 1);

        var transforms = onnx.Context.Transforms;
        var chain = new StepChain(onnx, data);
        chain.Add(supply, InputColumn, KeyColumn);
        chain.Add(
            transforms.Conversion.MapValue(SettingsColumn, [KeyValuePair.Create(OnlyKey, stage.ToJson())], KeyColumn));
        chain.Add(transforms.CustomMapping(new CustomStageMapping().GetMapping(), Contract));
        chain.Copy(column, ResultColumn);
        chain.Drop(InputColumn, KeyColumn, SettingsColumn, ResultColumn);
        return chain.ToTransformer()!;
    }

    public override Action<Input, Output> GetMapping() => Map;

    private void Map(Input input, Output output)
    {
        var settings = input.Settings.GetItemOrDefault(0);
        if (loaded is not { } stage || !stage.Settings.Span.SequenceEqual(settings.Span))
        {
            var saved = SavedStage.Parse(settings.ToString());
            stage = new Loaded(settings, saved, saved.Restore());
            loaded = stage;
        }

        output.Results = new float[stage.Saved.Width];
        FittedCustomStage.Run(stage.Saved.Stage, stage.Compute, input.Values, output.Results);
    }

    internal sealed class Input
    {
        [ColumnName(InputColumn)]
        public float[] Values { get; set; } = [];

        [ColumnName(SettingsColumn)]
        public VBuffer<ReadOnlyMemory<char>> Settings { get; set; }
    }

    internal sealed class Output
    {
        [ColumnName(ResultColumn)]
        public float[] Results { get; set; } = [];
    }

    private sealed record Loaded(ReadOnlyMemory<char> Settings, SavedStage Saved, RowFunction Compute);
}
