using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EegMl.Core;

namespace EegMl.Trainers;

/// <summary>
/// Sequential minimal optimisation over a cached kernel matrix, with the second-order choice of Fan, Chen and Lin
/// (2005).
/// </summary>
internal static class Smo
{
    /// <summary>The number of rows must be a multiple of this, which every vector width divides.</summary>
    public const int Padding = 16;

    /// <summary>
    /// Only a nearly hard margin between classes that overlap needs more, and by then it hardly moves.
    /// </summary>
    public const int MostStepsPerRow = 200;

    private const float LeastCurvature = 1e-12f;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Solve(DualProblem problem, MatrixSpan kernel, float tolerance = DualProblem.Tolerance)
    {
        var size = kernel.Rows;
        var beta = problem.Coefficients;
        var gradient = problem.Gradient;

        // Added to a gradient, a bar of −∞ keeps a row that is at its bound from being chosen.
        var riseBars = new float[size];
        var fallBars = new float[size];
        var diagonal = new float[size];
        for (var row = 0; row < size; row++)
        {
            diagonal[row] = kernel[row, row];
            Bar(problem, row, riseBars, fallBars);
        }

        var i = MoveAndChoose(gradient, riseBars, kernel.Row(0), kernel.Row(0), 0);
        for (var step = 0; i >= 0 && step < MostStepsPerRow * Math.Max(size, 500); step++)
        {
            if (step % 1024 == 1023)
            {
                Workers.Cancellation.ThrowIfCancellationRequested();
            }

            var j = ChoosePartner(gradient, fallBars, diagonal, kernel.Row(i), i, tolerance);
            if (j < 0)
            {
                return;
            }

            var (roomI, roomJ) = (problem.Upper[i] - beta[i], beta[j] - problem.Lower[j]);
            var curvature = Math.Max(LeastCurvature, diagonal[i] + diagonal[j] - (2 * kernel[i, j]));
            var move = Math.Min((gradient[i] - gradient[j]) / curvature, Math.Min(roomI, roomJ));
            beta[i] = move == roomI ? problem.Upper[i] : beta[i] + move;
            beta[j] = move == roomJ ? problem.Lower[j] : beta[j] - move;
            Bar(problem, i, riseBars, fallBars);
            Bar(problem, j, riseBars, fallBars);
            i = MoveAndChoose(gradient, riseBars, kernel.Row(i), kernel.Row(j), (float)move);
        }
    }

    /// <summary>A row at a bound gets −∞ in that direction, so that the searches below never choose it.</summary>
    private static void Bar(DualProblem problem, int row, float[] riseBars, float[] fallBars)
    {
        riseBars[row] = problem.CanRise(row) ? 0 : float.NegativeInfinity;
        fallBars[row] = problem.CanFall(row) ? 0 : float.NegativeInfinity;
    }

    /// <summary>Updates the gradient after a move, and returns the steepest row that can rise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int MoveAndChoose(
        float[] gradient, float[] riseBars, Span<float> risen, Span<float> fallen, float move)
    {
        var slopes = Vectors(gradient);
        var bars = Vectors(riseBars);
        var up = Vectors(risen);
        var down = Vectors(fallen);
        var best = new Best();
        for (var v = 0; v < slopes.Length; v++)
        {
            slopes[v] += (down[v] - up[v]) * move;
            best.Offer(slopes[v] + bars[v], v);
        }

        return best.Index();
    }

    /// <summary>
    /// The row whose fall gains most together with the rise of row <paramref name="i"/>, or −1 at the optimum.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ChoosePartner(
        float[] gradient, float[] fallBars, float[] diagonal, Span<float> kernelRow, int i, float tolerance)
    {
        var slopes = Vectors(gradient);
        var bars = Vectors(fallBars);
        var selves = Vectors(diagonal);
        var products = Vectors(kernelRow);
        Vector<float> slope = new(gradient[i]), self = new(diagonal[i]), widest = default;
        var best = new Best();
        for (var v = 0; v < slopes.Length; v++)
        {
            var gap = Vector.MaxNative(slope - slopes[v] + bars[v], Vector<float>.Zero);
            widest = Vector.MaxNative(widest, gap);
            var curvature = self + selves[v] - products[v] - products[v];
            best.Offer(gap * gap / Vector.MaxNative(curvature, new Vector<float>(LeastCurvature)), v);
        }

        return Vector.GreaterThanAny(widest, new Vector<float>(tolerance)) ? best.Index() : -1;
    }

    private static Span<Vector<float>> Vectors(Span<float> values) => MemoryMarshal.Cast<float, Vector<float>>(values);

    /// <summary>Finds the first of the largest values, or −1 where all are −∞.</summary>
    private struct Best()
    {
        private Vector<float> values = new(float.NegativeInfinity);
        private Vector<int> places = new(-1);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Offer(Vector<float> candidates, int place)
        {
            places = Vector.ConditionalSelect(Vector.GreaterThan(candidates, values), new Vector<int>(place), places);
            values = Vector.MaxNative(candidates, values);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly int Index()
        {
            var (value, index) = (float.NegativeInfinity, -1);
            for (var lane = 0; lane < Vector<float>.Count; lane++)
            {
                var candidate = (places[lane] * Vector<float>.Count) + lane;
                if (values[lane] > value || (values[lane] == value && candidate < index && candidate >= 0))
                {
                    (value, index) = (values[lane], candidate);
                }
            }

            return index;
        }
    }
}
