using EegMl.Core;
using EegMl.Features;
using EegMl.Onnx;
using EegMl.Trainers;

namespace EegMl.AutoML;

/// <summary>A preprocessing setting, designed for a run's channels and rate.</summary>
internal sealed record DesignedFilter(string Key, Preprocessor Preprocessor)
{
    public static DesignedFilter Of(Preprocessing options, WindowShape shape) => new(options.ToString(), options.Prepare(shape.Channels, shape.RateHz));
}

/// <summary>A fitted feature on its filter: what learners, folds and trials share. Each is computed once for each table of windows.</summary>
internal sealed class Column(DesignedFilter filter, Stage stage, FittedFeature fitted)
{
    public DesignedFilter Filter { get; } = filter;

    public Stage Stage { get; } = stage;

    public FittedFeature Fitted { get; } = fitted;

    /// <summary>For a selection, the column that it was selected from and the places that it kept.</summary>
    public (Column Shared, int[] Kept)? PartOf { get; init; }
}

/// <summary>A pipeline that is ready to score. A network enters as a column, whose logits its learner only passes on.</summary>
internal sealed record FittedPipeline(Pipeline Pipeline, IReadOnlyList<Column> Columns, FittedLearner Learner)
{
    public IEnumerable<TrainedNetwork> Networks => Columns.Select(column => column.Fitted).OfType<NetworkFeature>().Select(feature => feature.Trained);

    public static IReadOnlyList<string> SlotNames(IReadOnlyList<Column> columns) => columns.Count == 1
        ? columns[0].Fitted.SlotNames
        : [.. columns.Index().SelectMany(column =>
        {
            var twins = columns.Take(column.Index).Count(earlier => earlier.Stage.Name == column.Item.Stage.Name);
            var prefix = twins == 0 ? column.Item.Stage.Name : $"{column.Item.Stage.Name}{twins + 1}";
            return column.Item.Fitted.SlotNames.Select(slot => $"{prefix}:{slot}");
        })];
}

/// <summary>What a trial becomes once it is refitted: the weighted sum of its pipelines' logits.</summary>
internal sealed record FittedModel(Trial Trial, IReadOnlyList<(FittedPipeline Fitted, float Weight)> Members)
{
    public bool HasGraph => Members.All(member => member.Fitted.Pipeline.HasGraph);

    public Matrix Probabilities(Workbench bench, WindowTable table, IReadOnlyList<int> rows)
    {
        Matrix? sum = null;
        foreach (var (fitted, weight) in Members)
        {
            var scores = fitted.Learner.Scores(bench.Features.Gather(fitted.Columns, table, rows));
            sum ??= new Matrix(scores.Rows, scores.Columns);
            System.Numerics.Tensors.TensorPrimitives.MultiplyAdd(scores.Data, weight, sum.Data, sum.Data);
        }

        return Softmax.Of(sum!);
    }

    public Matrix Embeddings(Workbench bench, WindowTable table, IReadOnlyList<int> rows) =>
        Matrix.JoinColumns([.. Members.Select(member => member.Fitted.Learner.Embed(bench.Features.Gather(member.Fitted.Columns, table, rows)))]);
}
