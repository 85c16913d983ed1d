using System.Numerics.Tensors;

namespace EegMl.Core;

/// <summary>Probabilities from logits of any size.</summary>
internal static class Softmax
{
    /// <summary>
    /// The probabilities of each row of <paramref name="logits"/> divided by <paramref name="temperature"/>, as a new
    /// matrix.
    /// </summary>
    public static Matrix Of(Matrix logits, double temperature = 1)
    {
        var probabilities = Matrix.Uninitialized(logits.Rows, logits.Columns);
        TensorPrimitives.Multiply(logits.Data, (float)(1 / temperature), probabilities.Data);
        for (var row = 0; row < logits.Rows; row++)
        {
            InPlace(probabilities.Row(row));
        }

        return probabilities;
    }

    /// <summary>
    /// Replaces logits by probabilities, and returns ln Σ exp(logit). A logit less that is its log-probability.
    /// </summary>
    public static double InPlace(Span<float> logits)
    {
        // Below this the probabilities would be subnormal numbers, which slow down whatever uses them.
        const float Floor = -60;
        var largest = TensorPrimitives.Max(logits);
        TensorPrimitives.Subtract(logits, largest, logits);
        TensorPrimitives.Max(logits, Floor, logits);
        TensorPrimitives.Exp(logits, logits);
        var sum = 0.0;
        foreach (var value in logits)
        {
            sum += value;
        }

        TensorPrimitives.Divide(logits, (float)sum, logits);
        return largest + Math.Log(sum);
    }
}
