using System.Numerics.Tensors;

namespace EegMl.AutoML;

/// <summary>Scores of (actual, predicted) pairs. Means over classes run over those that occur as actual.</summary>
internal static class Accuracy
{
    public static int Best(ReadOnlySpan<float> scores) => TensorPrimitives.IndexOfMax(scores);

    public static double Plain<T>(IEnumerable<(T Actual, T Predicted)> answers) =>
        answers.Average(answer => Equals(answer.Actual, answer.Predicted) ? 1.0 : 0.0);

    public static double Balanced<T>(IEnumerable<(T Actual, T Predicted)> answers) =>
        answers.GroupBy(answer => answer.Actual).Average(Plain);

    public static double Precision<T>(IReadOnlyList<(T Actual, T Predicted)> answers)
    {
        var byPrediction = answers.ToLookup(answer => answer.Predicted);
        return answers.Select(answer => answer.Actual).Distinct()
            .Average(label => byPrediction.Contains(label) ? Plain(byPrediction[label]) : 0);
    }
}
