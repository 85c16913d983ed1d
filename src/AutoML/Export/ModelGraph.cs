using EegMl.Onnx;

namespace EegMl.AutoML;

/// <summary>
/// A fitted model as one graph from raw signal to probabilities. Members of an ensemble share their filters and
/// features.
/// </summary>
internal sealed class ModelGraph
{
    private readonly Dictionary<DesignedFilter, Value> windows = [];
    private readonly Dictionary<FeatureBlock, Value> features = [];
    private readonly ModelInfo info;
    private readonly Value signal;

    public ModelGraph(FittedModel model, ModelInfo info)
    {
        this.info = info;
        signal = Graph.Input(ModelFile.Signal, info.Channels.Count, info.Input.Samples);
        var statistics = info.Adaptation is { Size: var size } ? WriteAdapted(model, size) : null;
        var outputs = model.Members.Select(
            member => member.Fitted.Learner.Write(Value.Concat([.. member.Fitted.Blocks.Select(Features)], 1)))
            .ToList();
        var logits = outputs.Zip(model.Members, (output, member) => output.Scores * member.Weight)
            .Aggregate((sum, next) => sum + next);
        Graph.Output(ModelFile.Probabilities, logits.Apply("Softmax", ("axis", 1)), info.Classes.Count);
        Graph.Output(ModelFile.Embedding, Value.Concat([.. outputs.Select(output => output.Embedding)], 1),
            model.Members.Sum(member => member.Fitted.Learner.EmbeddingSize));
        if (statistics is not null)
        {
            Graph.Output(ModelFile.Statistics, statistics, info.Adaptation!.Size);
        }
    }

    public Graph Graph { get; } = new();

    /// <summary>The context that the model's longest filter needs.</summary>
    public static int Margin(FittedModel model) =>
        model.Members.SelectMany(member => member.Fitted.Blocks).Max(block => block.Filter.Preprocessor.Margin);

    /// <summary>
    /// Writes each feature with its part of the calibration, and returns their statistics in the same order.
    /// </summary>
    private Value WriteAdapted(FittedModel model, int size)
    {
        var calibration = Graph.Input(ModelFile.Calibration, size);
        var statistics = new List<Value>();
        var start = 0;
        foreach (var block in model.Blocks)
        {
            var end = start + block.Statistics.SlotNames.Count;
            var written = block.Write(Windows(block.Filter), calibration.Slice(1, start, end));
            features[block] = written.Features;
            statistics.Add(written.Statistics);
            start = end;
        }

        return Value.Concat(statistics, 1);
    }

    private Value Features(FeatureBlock block)
    {
        if (!features.TryGetValue(block, out var value))
        {
            features[block] = value = block.Fitted.Write(Windows(block.Filter));
        }

        return value;
    }

    private Value Windows(DesignedFilter filter)
    {
        if (!windows.TryGetValue(filter, out var value))
        {
            var spare = info.MarginSamples - filter.Preprocessor.Margin;
            windows[filter] = value = filter.Preprocessor.Write(
                spare == 0 ? signal : signal.Slice(2, spare, info.Input.Samples - spare), info.WindowSamples);
        }

        return value;
    }
}
