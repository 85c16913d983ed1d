using EegMl.Core;
using EegMl.Onnx;

namespace EegMl.Trainers;

/// <summary>A user's learner as the search and ML.NET need it.</summary>
internal sealed class FittedCustomLearner(FittedCustomStage stage, Standardizer standardizer, bool standardizes)
    : StandardizedModel(standardizer)
{
    public override Matrix Scores(Matrix features)
    {
        var rows = standardizes ? Embed(features) : features;
        var scores = Matrix.Uninitialized(rows.Rows, stage.Width);
        Workers.For(rows.Rows, row => stage.Run(rows.Row(row), scores.Row(row)));
        return scores;
    }

    public override (Value Scores, Value Embedding) Write(Value features)
    {
        var standardized = Standardize(features);
        return (stage.Write(standardizes ? standardized : features), standardized);
    }
}
