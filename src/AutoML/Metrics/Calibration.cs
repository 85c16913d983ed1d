using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>
/// Temperature scaling: the one factor on the logits that gives the lowest log-loss, with all classes weighing the
/// same.
/// </summary>
internal static class Calibration
{
    // One window ruined by an artefact costs no more than this.
    private const float WorstLoss = 10;

    // A logit further below the best adds nothing to the sum of exponentials, and would dominate the mean of logits.
    private const float FarthestLogit = -40;

    // The search for the factor ends when its logarithm is known this closely: to about 3%.
    private const double Precision = 0.03;

    public static (double Loss, double Weight) Fit(IReadOnlyList<FoldScores> folds)
    {
        int[] classes = [.. folds.SelectMany(fold => fold.Classes)];
        var centred = Centred(folds);
        var gaps = Enumerable.Range(0, centred.Rows).Select(row => RunnerUp(centred.Row(row))).Order().ToList();
        var shares = Shares(classes, centred.Columns);
        var losses = new double[classes.Length];

        // The search runs over the typical lead of the first class over the second, from 0.01 to 60 nats.
        var lead = Math.Max(gaps[gaps.Count / 2], 1e-9);
        var (best, loss) = GoldenSection(LossAt, Math.Log(0.01), Math.Log(60));
        return (loss, Math.Exp(best) / lead);

        double LossAt(double logLead)
        {
            Losses(centred, classes, (float)(Math.Exp(logLead) / lead), losses);
            return TensorPrimitives.Dot<double>(losses, shares);
        }
    }

    /// <summary>
    /// The terms of the loss that <see cref="Fit"/> gives: each window's own, and the share that it weighs.
    /// </summary>
    public static IEnumerable<(double Loss, double Share)> WindowLosses(IReadOnlyList<FoldScores> folds, double weight)
    {
        int[] classes = [.. folds.SelectMany(fold => fold.Classes)];
        var centred = Centred(folds);
        var losses = new double[classes.Length];
        Losses(centred, classes, (float)weight, losses);
        return losses.Zip(Shares(classes, centred.Columns));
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

    /// <summary>The rows of all folds, each less its highest score.</summary>
    private static Matrix Centred(IReadOnlyList<FoldScores> folds)
    {
        var rows = new Matrix(
            folds.Sum(fold => fold.Classes.Length), folds[0].Scores.Columns,
            [.. folds.SelectMany(fold => fold.Scores.Data)]);
        for (var row = 0; row < rows.Rows; row++)
        {
            TensorPrimitives.Subtract(rows.Row(row), TensorPrimitives.Max<float>(rows.Row(row)), rows.Row(row));
        }

        return rows;
    }

    private static double[] Shares(int[] classes, int columns)
    {
        var counts = new Labels(classes, columns).Counts();
        var present = counts.Count(count => count > 0);
        return Array.ConvertAll(classes, label => 1.0 / (counts[label] * present));
    }

    private static void Losses(Matrix centred, int[] classes, float weight, double[] losses)
    {
        // As in Platt's method, the targets are not quite certain: with no errors, the best weight then still
        // reflects how clear the margins are.
        var doubt = 1.0 / (classes.Length + 2);
        const int Chunk = 128;
        var width = centred.Columns;
        var chunks = (centred.Rows + Chunk - 1) / Chunk;
        (float[] Logits, float[] Exps) NewScratch() => (new float[Chunk * width], new float[Chunk * width]);
        Workers.For(chunks, NewScratch, (chunk, scratch) =>
        {
            var first = chunk * Chunk;
            var rows = Math.Min(Chunk, centred.Rows - first);
            var logits = scratch.Logits.AsSpan(0, rows * width);
            TensorPrimitives.Multiply(centred.Data.AsSpan(first * width, logits.Length), weight, logits);
            TensorPrimitives.Max(logits, FarthestLogit, logits);
            TensorPrimitives.Exp(logits, scratch.Exps);
            for (var row = 0; row < rows; row++)
            {
                var total = MathF.Log(TensorPrimitives.Sum<float>(scratch.Exps.AsSpan(row * width, width)));
                var own = logits.Slice(row * width, width);
                var others = total - (TensorPrimitives.Sum<float>(own) / width);
                losses[first + row] = ((1 - doubt) * Math.Min(WorstLoss, total - own[classes[first + row]]))
                    + (doubt * others);
            }
        });
    }

    private static (double At, double Value) GoldenSection(Func<double, double> function, double low, double high)
    {
        const double Ratio = 0.6180339887498949;
        var left = high - (Ratio * (high - low));
        var right = low + (Ratio * (high - low));
        var (atLeft, atRight) = (function(left), function(right));
        while (high - low > Precision)
        {
            if (atLeft <= atRight)
            {
                high = right;
                right = left;
                atRight = atLeft;
                left = high - (Ratio * (high - low));
                atLeft = function(left);
            }
            else
            {
                low = left;
                left = right;
                atLeft = atRight;
                right = low + (Ratio * (high - low));
                atRight = function(right);
            }
        }

        return atLeft <= atRight ? (left, atLeft) : (right, atRight);
    }
}
