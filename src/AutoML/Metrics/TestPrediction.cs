using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>A test window and what a model made of it.</summary>
internal sealed record TestPrediction(WindowRow Row, int Fold, IReadOnlyList<string> Classes, float[] Probabilities)
{
    public string Predicted { get; } = Classes[Accuracy.Best(Probabilities)];

    public (string Actual, string Predicted) Pair => (Row.Class, Predicted);

    public static IEnumerable<TestPrediction> Of(WindowTable test, int fold, IReadOnlyList<string> classes, Matrix probabilities) =>
        test.Rows.Select((row, index) => new TestPrediction(row, fold, classes, probabilities.Row(index).ToArray()));
}
