using EegMl.Onnx;
using EegMl.Trainers;

namespace EegMl.AutoML;

/// <summary>
/// A pipeline that is ready to score. A network is a block of features, whose logits its learner only passes on.
/// </summary>
internal sealed record FittedPipeline(Pipeline Pipeline, IReadOnlyList<FeatureBlock> Blocks, FittedLearner Learner)
{
    public IEnumerable<TrainedNetwork> Networks =>
        Blocks.Select(block => block.Fitted).OfType<NetworkFeature>().Select(feature => feature.Trained);

    public static IReadOnlyList<string> SlotNames(IReadOnlyList<FeatureBlock> blocks) => blocks.Count == 1
        ? blocks[0].Fitted.SlotNames
        : [.. blocks.Index().SelectMany(block =>
        {
            var twins = blocks.Take(block.Index).Count(earlier => earlier.Stage.Name == block.Item.Stage.Name);
            var prefix = twins == 0 ? block.Item.Stage.Name : $"{block.Item.Stage.Name}{twins + 1}";
            return block.Item.Fitted.SlotNames.Select(slot => $"{prefix}:{slot}");
        })];
}
