using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>What a trial becomes once it is refitted: the weighted sum of its pipelines' logits.</summary>
internal sealed record FittedModel(Trial Trial, IReadOnlyList<(FittedPipeline Fitted, float Weight)> Members)
{
    public bool HasGraph => Members.All(member => member.Fitted.Pipeline.HasGraph);

    /// <summary>The features of all its pipelines, each once.</summary>
    public IEnumerable<FeatureBlock> Blocks => Members.SelectMany(member => member.Fitted.Blocks).Distinct();

    public Matrix Probabilities(PipelineFitter fitter, WindowTable table, IReadOnlyList<int> rows)
    {
        Matrix? sum = null;
        foreach (var (fitted, weight) in Members)
        {
            var scores = fitted.Learner.Scores(fitter.Features.Gather(fitted.Blocks, table, rows));
            sum ??= new Matrix(scores.Rows, scores.Columns);
            TensorPrimitives.MultiplyAdd(scores.Data, weight, sum.Data, sum.Data);
        }

        return Softmax.Of(sum!);
    }

    public Matrix Embeddings(PipelineFitter fitter, WindowTable table, IReadOnlyList<int> rows)
    {
        Matrix Embed(FittedPipeline fitted) => fitted.Learner.Embed(fitter.Features.Gather(fitted.Blocks, table, rows));
        return Matrix.JoinColumns([.. Members.Select(member => Embed(member.Fitted))]);
    }
}
