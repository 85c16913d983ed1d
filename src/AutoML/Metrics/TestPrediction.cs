using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>A test window and what a model made of it.</summary>
internal sealed record TestPrediction(WindowRow Row, int Fold, IReadOnlyList<string> Classes, float[] Probabilities)
{
    // The predictions of a fold share their list of classes, which may be long.
    private static readonly ConditionalWeakTable<IReadOnlyList<string>, Dictionary<string, int>> Columns = [];

    public string Predicted { get; } = Classes[Accuracy.Best(Probabilities)];

    public (string Actual, string Predicted) Pair => (Row.Class, Predicted);

    /// <summary>
    /// The log of a class's probability over that of all others, which still orders windows where the probability
    /// itself has rounded to 1.
    /// </summary>
    public double LogOdds(string name)
    {
        if (!Columns.GetValue(Classes, ColumnsOf).TryGetValue(name, out var column))
        {
            return double.NegativeInfinity;
        }

        var others = TensorPrimitives.Sum<float>(Probabilities.AsSpan(..column))
            + TensorPrimitives.Sum<float>(Probabilities.AsSpan(column + 1));
        return Math.Log(Probabilities[column]) - Math.Log(others);

        static Dictionary<string, int> ColumnsOf(IReadOnlyList<string> classes) =>
            classes.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
    }

    public static IEnumerable<TestPrediction> Of(
        WindowTable test, int fold, IReadOnlyList<string> classes, Matrix probabilities) =>
        test.Rows.Select((row, index) => new TestPrediction(row, fold, classes, probabilities.Row(index).ToArray()));
}
