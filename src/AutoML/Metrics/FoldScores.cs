using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>
/// What a fitted pipeline said of validation windows: a row of scores for each, and the right column.
/// </summary>
internal record FoldScores(Matrix Scores, int[] Classes)
{
    /// <summary>The number of each window's person, session or recording: see <see cref="ValidationUnits"/>.</summary>
    public int[] Units { get; init; } = [];

    /// <summary>
    /// The mean area under the ROC curve of each class against the rest. Null where there is one class.
    /// </summary>
    public double? Auc() => Classes.Distinct().Average(label =>
        new RocArea(Classes.Select((actual, row) => (Lead(row, label), actual == label))).Area(_ => 1));

    /// <summary>
    /// Less the mean of the classes' mean scores. The AUC is blind to such a shift, and so then is the log-loss, which
    /// makes that a smooth stand-in for it.
    /// </summary>
    public FoldScores Unbiased()
    {
        var counts = new Labels(Classes, Scores.Columns).Counts();
        var present = counts.Count(count => count > 0);
        if (present < 2)
        {
            return this;
        }

        var mean = new float[Scores.Columns];
        for (var row = 0; row < Scores.Rows; row++)
        {
            TensorPrimitives.MultiplyAdd(Scores.Row(row), 1f / (present * counts[Classes[row]]), mean, mean);
        }

        var shifted = new Matrix(Scores.Rows, Scores.Columns);
        for (var row = 0; row < Scores.Rows; row++)
        {
            TensorPrimitives.Subtract(Scores.Row(row), mean, shifted.Row(row));
        }

        return this with { Scores = shifted };
    }

    /// <summary>How far a class's score is ahead of the best other's.</summary>
    private double Lead(int row, int label)
    {
        var scores = Scores.Row(row);
        var before = label > 0 ? TensorPrimitives.Max<float>(scores[..label]) : float.MinValue;
        var after = label < scores.Length - 1 ? TensorPrimitives.Max<float>(scores[(label + 1)..]) : float.MinValue;
        return scores[label] - Math.Max(before, after);
    }
}
