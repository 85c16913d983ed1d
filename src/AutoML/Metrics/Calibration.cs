using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>Temperature scaling: the one factor on the logits that gives the lowest log-loss, with all classes weighing the same.</summary>
internal static class Calibration
{
    // One window ruined by an artefact costs no more than this.
    private const float WorstLoss = 10;
    private const float FarthestLogit = -40;

    public static (double Loss, double Weight) Fit(IReadOnlyList<FoldScores> folds)
    {
        var columns = folds[0].Scores.Columns;
        int[] classes = [.. folds.SelectMany(fold => fold.Classes)];
        var centred = new Matrix(classes.Length, columns, [.. folds.SelectMany(fold => fold.Scores.Data)]);
        var gaps = new float[centred.Rows];
        for (var row = 0; row < centred.Rows; row++)
        {
            TensorPrimitives.Subtract(centred.Row(row), TensorPrimitives.Max<float>(centred.Row(row)), centred.Row(row));
            gaps[row] = RunnerUp(centred.Row(row));
        }

        Array.Sort(gaps);
        var counts = new Labels(classes, columns).Counts();
        var present = counts.Count(count => count > 0);
        var shares = Array.ConvertAll(classes, label => 1.0 / (counts[label] * present));

        // The search runs over the typical lead of the first class over the second, from 0.01 to 60 nats.
        var lead = Math.Max(gaps[gaps.Length / 2], 1e-9);
        var (best, loss) = GoldenSection(x => Loss(centred, classes, shares, (float)(Math.Exp(x) / lead)), Math.Log(0.01), Math.Log(60));
        return (loss, Math.Exp(best) / lead);
    }

    /// <summary>About the loss of scores that are right in every row, by the same margin.</summary>
    public static double LeastLoss(int rows, int classes) => (Math.Log((rows + 2.0) * classes) + 1) / (rows + 2);

    private static float RunnerUp(ReadOnlySpan<float> centred)
    {
        var gap = float.MaxValue;
        foreach (var value in centred)
        {
            gap = value < 0 ? Math.Min(gap, -value) : gap;
        }

        return gap == float.MaxValue ? 0 : gap;
    }

    private static double Loss(Matrix centred, int[] classes, double[] shares, float weight)
    {
        // As in Platt's method, the targets are not quite certain: with no errors, the best weight then still reflects how clear the margins are.
        var doubt = 1.0 / (classes.Length + 2);
        const int Chunk = 128;
        var sums = new double[(centred.Rows + Chunk - 1) / Chunk];
        Workers.For(sums.Length, () => (new float[Chunk * centred.Columns], new float[Chunk * centred.Columns]), (chunk, scratch) =>
        {
            var (first, width) = (chunk * Chunk, centred.Columns);
            var rows = Math.Min(Chunk, centred.Rows - first);
            var logits = scratch.Item1.AsSpan(0, rows * width);
            TensorPrimitives.Multiply(centred.Data.AsSpan(first * width, logits.Length), weight, logits);
            TensorPrimitives.Max(logits, FarthestLogit, logits);
            TensorPrimitives.Exp(logits, scratch.Item2);
            for (var row = 0; row < rows; row++)
            {
                var total = MathF.Log(TensorPrimitives.Sum<float>(scratch.Item2.AsSpan(row * width, width)));
                var own = logits.Slice(row * width, width);
                var others = total - (TensorPrimitives.Sum<float>(own) / width);
                sums[chunk] += shares[first + row] * (((1 - doubt) * Math.Min(WorstLoss, total - own[classes[first + row]])) + (doubt * others));
            }
        });
        return sums.Sum();
    }

    private static (double At, double Value) GoldenSection(Func<double, double> function, double low, double high)
    {
        const double Ratio = 0.6180339887498949;
        var (left, right) = (high - (Ratio * (high - low)), low + (Ratio * (high - low)));
        var (atLeft, atRight) = (function(left), function(right));
        while (high - low > 0.03)
        {
            if (atLeft <= atRight)
            {
                (high, right, atRight) = (right, left, atLeft);
                atLeft = function(left = high - (Ratio * (high - low)));
            }
            else
            {
                (low, left, atLeft) = (left, right, atRight);
                atRight = function(right = low + (Ratio * (high - low)));
            }
        }

        return atLeft <= atRight ? (left, atLeft) : (right, atRight);
    }
}
