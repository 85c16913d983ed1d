using EegMl.Onnx;
using EegMl.Trainers;

namespace EegMl.AutoML;

/// <summary>
/// A pipeline that is ready to score. A network enters as a column, whose logits its learner only passes on.
/// </summary>
internal sealed record FittedPipeline(Pipeline Pipeline, IReadOnlyList<FeatureBlock> Blocks, FittedLearner Learner)
{
    public IEnumerable<TrainedNetwork> Networks =>
        Blocks.Select(column => column.Fitted).OfType<NetworkFeature>().Select(feature => feature.Trained);

    public static IReadOnlyList<string> SlotNames(IReadOnlyList<FeatureBlock> columns) => columns.Count == 1
        ? columns[0].Fitted.SlotNames
        : [.. columns.Index().SelectMany(column =>
        {
            var twins = columns.Take(column.Index).Count(earlier => earlier.Stage.Name == column.Item.Stage.Name);
            var prefix = twins == 0 ? column.Item.Stage.Name : $"{column.Item.Stage.Name}{twins + 1}";
            return column.Item.Fitted.SlotNames.Select(slot => $"{prefix}:{slot}");
        })];
}
