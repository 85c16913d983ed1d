using System.Numerics;
using System.Runtime.CompilerServices;
using EegMl.Core;

namespace EegMl.AutoML;

/// <summary>Exact t-SNE (van der Maaten and Hinton 2008) of a few hundred rows.</summary>
internal static class Tsne
{
    private const int Steps = 400;
    private const int ExaggeratedSteps = 100;
    private const float LearningRate = 100;
    private const float MostPerplexity = 25;

    // Rows are padded to whole vectors with points that lie too far away to push any other.
    private const float FarAway = 1e8f;

    public static (float[] X, float[] Y) Embed(Matrix rows, int seed)
    {
        var count = rows.Rows;
        var padded = (rows.Rows + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count;
        var affinities = Affinities(Gemm.Gram(rows), padded);
        var random = new Random(seed);
        float[][] places = [Start(), Start()];
        var moves = new Matrix(2, count);
        var forces = new Matrix(4, count);
        for (var step = 0; step < Steps; step++)
        {
            Workers.Cancellation.ThrowIfCancellationRequested();
            var total = Forces(affinities, places[0], places[1], forces);
            var (exaggeration, momentum) = step < ExaggeratedSteps ? (4f, 0.5f) : (1f, 0.8f);
            for (var axis = 0; axis < 2; axis++)
            {
                for (var i = 0; i < count; i++)
                {
                    var gradient = 4 * ((exaggeration * forces[axis, i]) - (forces[2 + axis, i] / total));
                    moves[axis, i] = (momentum * moves[axis, i]) - (Math.Min(LearningRate, count / 4f) * gradient);
                    places[axis][i] += moves[axis, i];
                }
            }
        }

        return (places[0][..count], places[1][..count]);

        float[] Start() =>
            [.. Enumerable.Range(0, padded).Select(i => i < count ? 0.01f * (random.NextSingle() - 0.5f) : FarAway)];
    }

    /// <summary>
    /// Writes the attraction and the unnormalised repulsion along each axis, and returns the sum that normalises the
    /// latter.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float Forces(Matrix affinities, float[] x, float[] y, Matrix forces)
    {
        var total = 0f;
        for (var i = 0; i < affinities.Rows; i++)
        {
            Vector<float> pullX = default, pullY = default, pushX = default, pushY = default, sum = default;
            for (var j = 0; j < x.Length; j += Vector<float>.Count)
            {
                var dx = new Vector<float>(x[i]) - new Vector<float>(x, j);
                var dy = new Vector<float>(y[i]) - new Vector<float>(y, j);
                var near = Vector<float>.One / (Vector<float>.One + (dx * dx) + (dy * dy));
                var pull = near * new Vector<float>(affinities.Data, (i * x.Length) + j);
                pullX += pull * dx;
                pullY += pull * dy;
                pushX += near * near * dx;
                pushY += near * near * dy;
                sum += near;
            }

            forces[0, i] = Vector.Sum(pullX);
            forces[1, i] = Vector.Sum(pullY);
            forces[2, i] = Vector.Sum(pushX);
            forces[3, i] = Vector.Sum(pushY);
            total += Vector.Sum(sum) - 1;
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Matrix Affinities(Matrix products, int padded)
    {
        var count = products.Rows;
        var joint = new Matrix(count, padded);
        var distances = new float[count];
        var weights = new float[count];
        var entropy = MathF.Log(Math.Clamp((count - 1) / 3f, 1, MostPerplexity));
        for (var i = 0; i < count; i++)
        {
            var nearest = float.MaxValue;
            var farthest = 1e-20f;
            for (var j = 0; j < count; j++)
            {
                distances[j] = products[i, i] + products[j, j] - (2 * products[i, j]);
                if (j != i)
                {
                    nearest = Math.Min(nearest, distances[j]);
                    farthest = Math.Max(farthest, distances[j]);
                }
            }

            // Bisects the logarithm of the kernel's precision until the row has the wanted perplexity.
            var low = -2f;
            var high = 16f;
            var sum = 0f;
            while (high - low > 0.02f)
            {
                var precision = MathF.Exp((low + high) / 2) / farthest;
                var weighted = 0f;
                sum = 0;
                for (var j = 0; j < count; j++)
                {
                    var exponent = Math.Clamp(precision * (distances[j] - nearest), 0, 30);
                    sum += weights[j] = j == i ? 0 : MathF.Exp(-exponent);
                    weighted += weights[j] * exponent;
                }

                (low, high) = MathF.Log(sum) + (weighted / sum) > entropy
                    ? ((low + high) / 2, high)
                    : (low, (low + high) / 2);
            }

            for (var j = 0; j < count; j++)
            {
                joint[i, j] += weights[j] / sum / (2 * count);
                joint[j, i] += weights[j] / sum / (2 * count);
            }
        }

        return joint;
    }
}
