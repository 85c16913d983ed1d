using System.Numerics.Tensors;
using EegMl.Core;

namespace EegMl.Trainers;

/// <summary>
/// Limited-memory BFGS with backtracking, for a smooth convex loss (Nocedal and Wright, algorithm 7.5).
/// Math.NET's works in doubles and allocates, which doubles the time of a wide fit: see the algebra benchmark.
/// </summary>
internal static class Lbfgs
{
    private const int Memory = 10;
    private const int MostHalvings = 25;

    // Armijo's condition: a step must gain this share of what the slope promises.
    private const double SufficientDecrease = 1e-4;

    /// <summary>
    /// Starts from zero, and stops when no element of the gradient exceeds the tolerance or rounding hides any
    /// progress.
    /// </summary>
    /// <param name="size">The number of unknowns.</param>
    /// <param name="loss">Takes a point, writes its gradient, and returns its loss.</param>
    /// <param name="iterations">The most steps.</param>
    /// <param name="tolerance">For the gradient.</param>
    public static float[] Minimize(int size, Func<float[], float[], double> loss, int iterations, double tolerance)
    {
        var point = new float[size];
        var gradient = new float[size];
        var next = new float[size];
        var nextGradient = new float[size];
        var direction = new float[size];
        var history = new List<Pair>();
        var value = loss(point, gradient);
        for (var iteration = 0;
            iteration < iterations && Math.Abs(TensorPrimitives.MaxMagnitude<float>(gradient)) > tolerance;
            iteration++)
        {
            Descend(history, gradient, direction);
            var slope = TensorPrimitives.Dot<float>(direction, gradient);
            var nextValue = double.NaN;
            var length = 2f;
            for (var halvings = 0; !(nextValue < value + (SufficientDecrease * length * slope)); halvings++)
            {
                Workers.Cancellation.ThrowIfCancellationRequested();
                if (halvings == MostHalvings)
                {
                    return point;
                }

                length /= 2;
                TensorPrimitives.MultiplyAdd(direction, length, point, next);
                nextValue = loss(next, nextGradient);
            }

            var pair = history.Count == Memory ? history[0] : new Pair(new float[size], new float[size]);
            history.Remove(pair);
            TensorPrimitives.Subtract<float>(next, point, pair.Step);
            TensorPrimitives.Subtract<float>(nextGradient, gradient, pair.Change);
            pair.Curvature = TensorPrimitives.Dot<float>(pair.Step, pair.Change);
            if (pair.Curvature > 0)
            {
                history.Add(pair);
            }

            (point, next) = (next, point);
            (gradient, nextGradient) = (nextGradient, gradient);
            value = nextValue;
        }

        return point;
    }

    private static void Descend(List<Pair> history, float[] gradient, float[] direction)
    {
        Span<float> shares = stackalloc float[Memory];
        TensorPrimitives.Negate<float>(gradient, direction);
        for (var i = history.Count - 1; i >= 0; i--)
        {
            shares[i] = TensorPrimitives.Dot<float>(history[i].Step, direction) / history[i].Curvature;
            TensorPrimitives.MultiplyAdd(history[i].Change, -shares[i], direction, direction);
        }

        var scale = history is [.., var last]
            ? last.Curvature / TensorPrimitives.SumOfSquares<float>(last.Change)
            : 1 / TensorPrimitives.Norm<float>(gradient);
        TensorPrimitives.Multiply(direction, scale, direction);
        for (var i = 0; i < history.Count; i++)
        {
            var share = TensorPrimitives.Dot<float>(history[i].Change, direction) / history[i].Curvature;
            TensorPrimitives.MultiplyAdd(history[i].Step, shares[i] - share, direction, direction);
        }
    }

    private sealed record Pair(float[] Step, float[] Change)
    {
        public float Curvature { get; set; }
    }
}
