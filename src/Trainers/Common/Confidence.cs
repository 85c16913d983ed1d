using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.Trainers;

/// <summary>Turns distances and margins, whose size means nothing, into logits.</summary>
internal static class Confidence
{
    // The bounds on how far a typical logit lies below the best. The lower one keeps the order of scores that carry no
    // evidence.
    private const double LeastSpread = 0.05;
    private const double MostSpread = 200;

    /// <summary>
    /// The factor under which the scores of rows that were held out are likeliest, all classes weighing the same.
    /// As in Platt (1999), the target probability for n rows is only (n + 1) / (n + 2), so the factor stays finite when
    /// all are right.
    /// </summary>
    public static float Factor(Matrix heldOut, int[] classes)
    {
        var rows = Enumerable.Range(0, heldOut.Rows).ToArray();
        float Spread(int row) =>
            TensorPrimitives.Max<float>(heldOut.Row(row)) - TensorPrimitives.Average<float>(heldOut.Row(row));
        var spreads = rows.Select(Spread).Order().ToArray();
        if (rows.Length == 0 || !(spreads[rows.Length / 2] > 1e-20))
        {
            return 1;
        }

        var counts = new Labels(classes, heldOut.Columns).Counts();
        var doubt = 1.0 / (rows.Length + 2);
        var probabilities = new float[heldOut.Columns];
        var targets = Array.ConvertAll(rows, row =>
        {
            var own = heldOut[row, classes[row]];
            return ((1 - doubt) * own)
                + (doubt * (TensorPrimitives.Sum<float>(heldOut.Row(row)) - own) / (heldOut.Columns - 1));
        });

        // The loss is convex in the factor, so its slope changes sign once. Bisection finds that place to within 1%.
        var low = LeastSpread / spreads[rows.Length / 2];
        var high = MostSpread / spreads[rows.Length / 2];
        while (high > 1.01 * low)
        {
            var middle = Math.Sqrt(low * high);
            (low, high) = rows.Sum(row => Slope(row, (float)middle)) > 0 ? (low, middle) : (middle, high);
        }

        return (float)low;

        double Slope(int row, float factor)
        {
            TensorPrimitives.Multiply(heldOut.Row(row), factor, probabilities);
            Softmax.InPlace(probabilities);
            return (TensorPrimitives.Dot<float>(probabilities, heldOut.Row(row)) - targets[row]) / counts[classes[row]];
        }
    }
}
